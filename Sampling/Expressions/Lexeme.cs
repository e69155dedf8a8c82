namespace TrotterLcu.Sampling.Expressions;

internal enum LexemeKind
{
    Name,
    Number,
    Symbol,

    /// <summary>Text in single or double quotes, which belong to it.</summary>
    Quoted,

    /// <summary>What follows the word "pragma" on its line.</summary>
    Pragma,
    End,
}

/// <summary>A word, number or symbol, and where it starts in the source.</summary>
internal readonly record struct Lexeme(LexemeKind Kind, string Text, int Position);

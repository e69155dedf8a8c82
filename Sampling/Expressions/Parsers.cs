using System.Runtime.CompilerServices;
using Pidgin;
using TrotterLcu.Sampling.Hamiltonians;
using static Pidgin.Parser;
using static Pidgin.Parser<TrotterLcu.Sampling.Expressions.Lexeme>;

namespace TrotterLcu.Sampling.Expressions;

/// <summary>The small parsers that a grammar over lexemes is made of, and the running of one.</summary>
internal static class Parsers
{
    public const string TooDeep = "this is nested too deeply. Write it in smaller steps.";

    private const int QuotedLength = 24;

    /// <summary>The next lexeme, which stays unread.</summary>
    public static Parser<Lexeme, Lexeme> Peek { get; } = Lookahead(Any);

    public static Parser<Lexeme, Lexeme> AnyName { get; } = OfKind(LexemeKind.Name, "a name");

    public static Parser<Lexeme, Lexeme> OfKind(LexemeKind kind, string label) =>
        Token(lexeme => lexeme.Kind == kind).Labelled(label);

    /// <summary>Any one of these symbols or words.</summary>
    public static Parser<Lexeme, Lexeme> Exactly(params string[] texts) =>
        Token(lexeme => lexeme.Kind != LexemeKind.Pragma && texts.Contains(lexeme.Text))
            .Labelled(string.Join(" or ", texts.Select(text => $"'{text}'")));

    /// <summary>Any number of items with commas between them. A comma may follow the last.</summary>
    public static Parser<Lexeme, T[]> Listed<T>(this Parser<Lexeme, T> item) =>
        item.SeparatedAndOptionallyTerminated(Exactly(",")).Select(items => items.ToArray());

    public static Parser<Lexeme, T> Within<T>(this Parser<Lexeme, T> inner, string open, string close) =>
        inner.Between(Exactly(open), Exactly(close));

    public static Parser<Lexeme, T?> OrNull<T>(this Parser<Lexeme, T> parser)
        where T : class => parser.Optional().Select(found => found.HasValue ? found.Value : null);

    /// <summary>
    /// Names what is expected where the rule cannot begin, as the last of its choices, which is the one reported. An
    /// error further in keeps its own name, which <c>Labelled</c> would replace.
    /// </summary>
    public static Parser<Lexeme, T> Called<T>(this Parser<Lexeme, T> rule, string label) =>
        rule.Or(Token(_ => false).Labelled(label).Then(rule));

    /// <summary>Ends the parsing at the next lexeme, with this message.</summary>
    public static Parser<Lexeme, T> Refuse<T>(string message) =>
        Peek.Select<T>(next => throw new RefusalException(next.Position, message));

    /// <summary>A rule that may contain itself. Input that would overflow the stack is refused.</summary>
    public static Parser<Lexeme, T> Recursive<T>(Func<Parser<Lexeme, T>> rule) =>
        Peek.Bind(_ => RuntimeHelpers.TryEnsureSufficientExecutionStack() ? rule() : Refuse<T>(TooDeep));

    /// <exception cref="InputException">The lexemes do not fit the grammar. The message gives the place.</exception>
    public static T ReadAll<T>(this Parser<Lexeme, T> grammar, List<Lexeme> lexemes, Source source, string follows)
    {
        Result<Lexeme, T> result;
        try
        {
            result = grammar.Before(OfKind(LexemeKind.End, follows)).ParseReadOnlyList(lexemes);
        }
        catch (RefusalException refusal)
        {
            throw source.Error(refusal.Position, refusal.Message);
        }

        if (result.Success)
        {
            return result.Value;
        }

        ParseError<Lexeme> error = result.Error!;
        Lexeme found = lexemes[error.ErrorOffset];
        string expected = error.Expected.Last().Label!;
        string instead =
            found.Kind == LexemeKind.End
                ? "the text ends"
                : $"found '{found.Text[..Math.Min(found.Text.Length, QuotedLength)]}'";
        throw source.Error(found.Position, $"expected {expected}, but {instead}.");
    }

    private sealed class RefusalException(int position, string message) : Exception(message)
    {
        public int Position => position;
    }
}

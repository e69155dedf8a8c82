namespace TrotterLcu.Sampling.Hamiltonians.Text;

internal enum TokenKind
{
    End,
    Newline,
    Number,

    /// <summary>A letter on a numbered or named qubit.</summary>
    Factor,

    /// <summary>One letter per qubit.</summary>
    Dense,

    /// <summary>A projector, an occupation or ladder operators, which stand for several Pauli terms.</summary>
    Expansion,
    Plus,
    Minus,
    Times,

    /// <summary>Qiskit's ^ between dense labels.</summary>
    Tensor,
    Open,
    Close,

    /// <summary>What stands between a table's cells.</summary>
    Separator,

    /// <summary>Anything else.</summary>
    Word,
}

/// <param name="Term">What a number or a label stands for.</param>
internal readonly record struct Token(TokenKind Kind, int Start, int End, RawTerm Term = default)
{
    /// <summary>For a number: whether its own sign is its first character.</summary>
    public bool Signed { get; init; }

    /// <summary>What an <see cref="TokenKind.Expansion"/> stands for.</summary>
    public RawTerm[]? Terms { get; init; }

    public bool IsLabel => Kind is TokenKind.Factor or TokenKind.Dense;

    public bool IsSign => Kind is TokenKind.Plus or TokenKind.Minus;

    public bool EndsLine => Kind is TokenKind.Newline or TokenKind.End;
}

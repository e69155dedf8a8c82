using System.Numerics;
using TrotterLcu.Sampling.Paulis;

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
    Plus,
    Minus,
    Times,
    Open,
    Close,

    /// <summary>What stands between a table's cells.</summary>
    Separator,

    /// <summary>Anything else.</summary>
    Word,
}

/// <param name="Signed">For a number: whether its own sign is the first character.</param>
internal readonly record struct Token(
    TokenKind Kind,
    int Start,
    int End,
    Complex Value = default,
    PauliString Pauli = default,
    bool Signed = false
)
{
    public bool IsLabel => Kind is TokenKind.Factor or TokenKind.Dense;

    public bool EndsLine => Kind is TokenKind.Newline or TokenKind.End;

    public RawTerm Term =>
        new(Kind == TokenKind.Number ? Value : 1, Pauli, Kind == TokenKind.Dense ? End - Start : 0, Start);
}

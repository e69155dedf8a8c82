using System.Numerics;

namespace TrotterLcu.Sampling.Expressions;

/// <summary>A node of a parsed expression. A language that has more than arithmetic adds nodes of its own.</summary>
/// <param name="Position">In the source, of the number, name or operator that makes the node.</param>
internal abstract record Expression(int Position)
{
    /// <param name="Whole">The exact value, where the number was written with no point and no exponent.</param>
    public sealed record Number(int Position, double Value, BigInteger? Whole) : Expression(Position);

    public sealed record Name(int Position, string Text) : Expression(Position);

    public sealed record Unary(int Position, string Operator, Expression Operand) : Expression(Position);

    /// <param name="Operator">As written, but a power is always <see cref="Power"/>.</param>
    public sealed record Binary(int Position, string Operator, Expression Left, Expression Right) : Expression(Position)
    {
        public const string Power = "**";
    }

    public sealed record Call(int Position, string Function, Expression[] Arguments) : Expression(Position);
}

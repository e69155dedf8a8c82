using System.Numerics;
using TrotterLcu.Sampling;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>What an expression of OpenQASM gives.</summary>
internal abstract record Value
{
    private string Kind =>
        this switch
        {
            Integer => "a whole number",
            Real => "a real number",
            ComplexNumber => "a complex number",
            Array => "an array",
            Qubits { IsRegister: true } => "a register of qubits",
            _ => "a qubit",
        };

    public static Integer Of(bool truth) => new(truth ? 1 : 0, Width: 1);

    public BigInteger AsInteger() => this is Integer integer ? integer.Number : throw NotA("a whole number");

    /// <summary>An index, a size or a count.</summary>
    public int AsSmallInteger()
    {
        BigInteger number = AsInteger();
        return BigInteger.Abs(number) <= int.MaxValue
            ? (int)number
            : throw new InputException($"{(double)number:G6} is too large for an index, a size or a count.");
    }

    public double AsReal() =>
        this switch
        {
            Real real => real.Number,
            Integer integer => (double)integer.Number,
            _ => throw NotA("a real number"),
        };

    public Complex AsComplex() => this is ComplexNumber complex ? complex.Number : AsReal();

    public bool AsTruth() => AsReal() != 0;

    public Qubits AsQubits() => this as Qubits ?? throw NotA("a qubit");

    public InputException NotA(string wanted) =>
        new(this is Unknown unknown ? unknown.Why : $"{wanted} is needed here, but this is {Kind}.");

    /// <summary>A whole number, a truth value, a bit or a register of bits.</summary>
    /// <param name="Width">How many bits it has, if it is unsigned and has a size; otherwise 0.</param>
    public sealed record Integer(BigInteger Number, int Width = 0) : Value
    {
        public const int MostBits = 4096;

        /// <summary>Keeps the lowest bits of a number, or all of them for the width 0.</summary>
        public static Integer Wrapped(BigInteger number, int width)
        {
            if (width > 0 && (number.Sign < 0 || number.GetBitLength() > width))
            {
                RequireBits(width);
                number &= (BigInteger.One << width) - 1;
            }

            RequireBits(number.GetBitLength());
            return new Integer(number, width);
        }

        public static void RequireBits(double bits) =>
            InputException.ThrowUnless(bits <= MostBits, $"a whole number may have at most {MostBits} bits.");

        public Integer Bit(int place) => Of(!(Number >> place).IsEven);
    }

    public sealed record Real(double Number) : Value;

    public sealed record ComplexNumber(Complex Number) : Value;

    /// <param name="Items">They change in place.</param>
    public sealed record Array(Value[] Items) : Value;

    /// <param name="IsRegister">Whether a gate is applied to each qubit in turn.</param>
    public sealed record Qubits(int[] Indices, bool IsRegister) : Value;

    /// <summary>
    /// An outcome, an input or a duration. It may be stored and passed on, but no gate may depend on it.
    /// </summary>
    /// <param name="Why">The message, should one do so.</param>
    public sealed record Unknown(string Why) : Value
    {
        public static Unknown Duration { get; } = new("this depends on a duration, and a preparation has no clock.");
    }
}

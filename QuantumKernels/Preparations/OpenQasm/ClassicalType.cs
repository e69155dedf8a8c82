using System.Numerics;
using TrotterLcu.Sampling;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>The type of a variable, with its sizes evaluated.</summary>
/// <param name="Width">In bits, or 0 where none is given.</param>
/// <param name="Dimensions">Empty unless it is an array, whose elements the rest describes.</param>
internal sealed record ClassicalType(string Name, int Width, int[] Dimensions)
{
    // A finer angle is as fine as a double.
    private const int MostAngleBits = 52;

    public bool IsReal => Name is "float" or "angle" or "complex";

    /// <summary>The value of a variable that was given none.</summary>
    public Value Zero(Execution execution) => Zero(Dimensions, execution);

    /// <summary>The value as a variable of this type holds it. An array is copied.</summary>
    public Value Convert(Value value, Execution execution) => Convert(value, Dimensions, execution);

    /// <summary>Likewise for a part of an array, which has these dimensions.</summary>
    public Value Convert(Value value, ReadOnlySpan<int> dimensions, Execution execution)
    {
        execution.Step();
        if (dimensions.IsEmpty)
        {
            return value is Value.Unknown ? value : ConvertScalar(value, execution);
        }

        Value[] items = value switch
        {
            Value.Array array => array.Items,
            Value.Unknown => [.. Enumerable.Repeat(value, dimensions[0])],
            _ => throw value.NotA("an array"),
        };
        int[] inner = [.. dimensions[1..]];
        InputException.ThrowUnless(
            items.Length == dimensions[0],
            $"the array has room for {dimensions[0]} items, but is given {items.Length}."
        );
        return new Value.Array([.. items.Select(item => Convert(item, inner, execution))]);
    }

    private static BigInteger Truncated(Value value)
    {
        if (value is not Value.Real(double real))
        {
            return value.AsInteger();
        }

        InputException.ThrowUnless(double.IsFinite(real), $"{real} cannot be made a whole number.");
        return new BigInteger(real);
    }

    private Value Zero(int[] dimensions, Execution execution)
    {
        if (dimensions is not [int length, .. int[] inner])
        {
            return ConvertScalar(new Value.Integer(0), execution);
        }

        execution.Step(length);
        return new Value.Array([.. Enumerable.Range(0, length).Select(_ => Zero(inner, execution))]);
    }

    private Value ConvertScalar(Value value, Execution execution) =>
        Name switch
        {
            "bool" => Value.Of(value.AsTruth()),
            "bit" or "creg" when Width == 0 => Value.Of(value.AsTruth()),
            "bit" or "creg" => Value.Integer.Wrapped(value.AsInteger(), Width),
            "uint" => Value.Integer.Wrapped(Truncated(value), Width),
            "int" => Signed(Truncated(value)),
            "float" => new Value.Real(value.AsReal()),
            "angle" when Width > 0 && value is Value.Integer bits && bits.Width == Width => new Value.Real(
                Math.ScaleB(bits.AsReal(), -Width) * Math.Tau
            ),
            "angle" => Angle(value.AsReal(), execution),
            "complex" => new Value.ComplexNumber(value.AsComplex()),
            "duration" or "stretch" => Value.Unknown.Duration,
            _ => throw new InputException($"a classical type is needed here, but this is '{Name}'."),
        };

    /// <summary>In two's complement.</summary>
    private Value.Integer Signed(BigInteger number)
    {
        if (Width == 0 || number.GetBitLength() < Width)
        {
            return new Value.Integer(number);
        }

        BigInteger half = BigInteger.One << (Width - 1);
        return new Value.Integer(Value.Integer.Wrapped(number + half, Width).Number - half);
    }

    /// <summary>An angle lies in [0, 2π), and one of n bits counts steps of 2π/2^n.</summary>
    private Value.Real Angle(double radians, Execution execution)
    {
        double turns = Math.Floor(radians / Math.Tau);
        if (turns != 0)
        {
            execution.NoteOnce(
                "an angle variable holds its value modulo 2 pi, which can change the sign of a controlled rotation. "
                    + "A float holds it as written."
            );
        }

        radians -= turns * Math.Tau;
        if (Width is 0 or > MostAngleBits)
        {
            return new Value.Real(radians);
        }

        double steps = Math.ScaleB(1, Width);
        return new Value.Real(Math.Round(radians / Math.Tau * steps) % steps / steps * Math.Tau);
    }
}

using System.Numerics;
using TrotterLcu.Sampling;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>What one index picks from an array, a register of qubits or the bits of a number.</summary>
/// <param name="Places">From 0, and within the length.</param>
/// <param name="IsSlice">Whether it was a range or a set, even of one place.</param>
internal readonly record struct Selection(int[] Places, bool IsSlice)
{
    private const int BitsOfPlainInteger = 64;

    public static int LengthOf(Value value) =>
        value switch
        {
            Value.Array array => array.Items.Length,
            Value.Qubits { IsRegister: true } register => register.Indices.Length,
            Value.Integer bits => bits.Width > 0 ? bits.Width : BitsOfPlainInteger,
            _ => throw value.NotA("an array or a register"),
        };

    /// <summary>A negative index counts from the end.</summary>
    public static int Place(int index, int length) =>
        index >= -length && index < length
            ? (index + length) % length
            : throw new InputException($"the index {index} is out of range, for the size is {length}.");

    public Value From(Value whole)
    {
        switch (whole)
        {
            case Value.Array array:
                return IsSlice ? new Value.Array([.. Places.Select(k => array.Items[k])]) : array.Items[Places[0]];
            case Value.Integer bits:
                Value.Integer.RequireBits(Places.Length);
                BigInteger picked = 0;
                foreach ((int k, int place) in Places.Index())
                {
                    picked |= bits.Bit(place).Number << k;
                }

                return new Value.Integer(picked, Places.Length);
            default:
                int[] indices = whole.AsQubits().Indices;
                return new Value.Qubits([.. Places.Select(k => indices[k])], IsSlice);
        }
    }

    /// <summary>The number with the picked bits replaced.</summary>
    public Value.Integer Replace(Value.Integer whole, BigInteger bits)
    {
        BigInteger number = whole.Number;
        foreach ((int k, int place) in Places.Index())
        {
            if ((bits >> k).IsEven != (number >> place).IsEven)
            {
                Value.Integer.RequireBits(place);
                number ^= BigInteger.One << place;
            }
        }

        return whole with
        {
            Number = number,
        };
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>A term as it was read, before the qubit order is settled and the sum is known to be Hermitian.</summary>
/// <param name="DenseLength">
/// The length of its dense label, whose leftmost letter stands on qubit 0 for now. 0 when it has none, and
/// <see cref="MixedLabels"/> for a product of labels that do not fit together.
/// </param>
internal readonly record struct RawTerm(Complex Coefficient, PauliString Pauli, int DenseLength, int Position)
{
    public const int MixedLabels = -1;

    /// <summary>A number or a lone I, which fits any register and any kind of label.</summary>
    public bool IsPlain => Pauli.IsIdentity && DenseLength is 0 or 1;

    public static RawTerm One(int position) => new(1, PauliString.Identity, 0, position);

    public RawTerm Times(Complex factor) => this with { Coefficient = Coefficient * factor };

    public RawTerm Times(RawTerm right)
    {
        PauliString product = Pauli.Times(right.Pauli, out int phase);
        Complex coefficient = Coefficient * right.Coefficient * Gate.PowerOfI(phase);
        return new RawTerm(coefficient, product, DenseLengthTimes(right), Position);
    }

    /// <summary>The two dense labels written one after the other.</summary>
    public RawTerm Tensor(RawTerm right)
    {
        PauliString joined = Pauli;
        foreach ((int qubit, char letter) in right.Pauli.Factors())
        {
            joined = joined.Times(PauliString.On(DenseLength + qubit, letter), out _);
        }

        return new RawTerm(Coefficient * right.Coefficient, joined, DenseLength + right.DenseLength, Position);
    }

    private int DenseLengthTimes(RawTerm right)
    {
        if (IsPlain && right.IsPlain)
        {
            return Math.Max(DenseLength, right.DenseLength);
        }

        if (IsPlain)
        {
            return right.DenseLength;
        }

        return right.IsPlain || DenseLength == right.DenseLength ? DenseLength : MixedLabels;
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>A term as it was read.</summary>
/// <param name="DenseLength">The length of its dense label, whose leftmost letter stands on qubit 0 for now; 0 for none, −1 for a mixture of kinds.</param>
internal readonly record struct RawTerm(Complex Coefficient, PauliString Pauli, int DenseLength, int Position)
{
    private static readonly Complex[] PowersOfI = [1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne];

    /// <summary>A number or a lone I, which fits any register and any kind of label.</summary>
    public bool IsPlain => Pauli.IsIdentity && DenseLength is 0 or 1;

    public static RawTerm One(int position) => new(1, default, 0, position);

    public RawTerm Times(RawTerm right)
    {
        int length =
            IsPlain ? right.DenseLength
            : right.IsPlain || DenseLength == right.DenseLength ? DenseLength
            : -1;
        PauliString product = Pauli.Times(right.Pauli, out int phase);
        return new RawTerm(Coefficient * right.Coefficient * PowersOfI[phase], product, length, Position);
    }
}

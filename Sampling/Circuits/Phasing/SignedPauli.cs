using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>
/// +P or −P, read as a bit that is 1 where its value is −1. The default is +I, which is the bit 0. It mirrors
/// Phasing.SignedPauli in Q#.
/// </summary>
internal readonly record struct SignedPauli(PauliString Pauli, bool IsNegative)
{
    public int Sign => IsNegative ? -1 : 1;

    /// <summary>The product with one that commutes with it, which is the sum of the two bits modulo 2.</summary>
    public SignedPauli Times(SignedPauli other)
    {
        PauliString product = Pauli.Times(other.Pauli, out int phase);
        return new SignedPauli(product, IsNegative ^ other.IsNegative ^ (phase == 2));
    }
}

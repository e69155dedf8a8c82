using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>
/// A Pauli term as it acts on amplitudes read as real numbers, each real part followed by its imaginary part. It adds
/// Value · (−1)^|p &amp; Signs| times the number at position p ^ Flip to the number at position p.
/// </summary>
internal readonly record struct RealTerm(ulong Flip, ulong Signs, double Value)
{
    public static RealTerm Of(MaskedPauli pauli, double coefficient)
    {
        double value = coefficient * pauli.Sign * Bits.Sign(pauli.X & pauli.Z);
        if (pauli.IsReal)
        {
            return new RealTerm(pauli.X << 1, pauli.Z << 1, value);
        }

        // A factor i exchanges the two parts, and negates the one that becomes the real part.
        return new RealTerm((pauli.X << 1) | 1, (pauli.Z << 1) | 1, -value);
    }
}

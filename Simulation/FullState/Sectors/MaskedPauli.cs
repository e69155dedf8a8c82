using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Sectors;

/// <summary>
/// The operator i^Power · X^X Z^Z on the bits of an amplitude's index, which is how the kernels take a Pauli string.
/// Each Y = iXZ adds 1 to the power.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly record struct MaskedPauli(ulong X, ulong Z, int Power)
{
    /// <summary>Whether its matrix is real. Otherwise the matrix is imaginary.</summary>
    public bool IsReal => (Power & 1) == 0;

    /// <summary>The sign in front of 1 or i in i^Power.</summary>
    public int Sign => 1 - (Power & 2);

    /// <summary>i^(Power + <paramref name="more"/>).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Factor(int more = 0)
    {
        int power = Power + more;
        int sign = 1 - (power & 2);
        return new Complex(sign * (~power & 1), sign * (power & 1));
    }

    public bool CommutesWith(MaskedPauli other) => Bits.Parity((X & other.Z) ^ (Z & other.X)) == 0;

    /// <summary>This operator times <paramref name="right"/>. Each Z that moves past an X gives −1.</summary>
    public MaskedPauli Times(MaskedPauli right) =>
        new(X ^ right.X, Z ^ right.Z, (Power + right.Power + (2 * Bits.Parity(Z & right.X))) & 3);
}

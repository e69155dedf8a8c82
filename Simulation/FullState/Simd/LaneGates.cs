using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>One gate for each lane, on the qubits that choose the block, as <see cref="Kernels.MixLanes"/> reads them.</summary>
internal unsafe struct LaneGates
{
    private const int MostLanes = 8;

    /// <summary>The factors of an amplitude and, in block 0, of its partner.</summary>
    public fixed double Keep[MostLanes],
        Re[MostLanes],
        Im[MostLanes];

    public fixed ulong X[MostLanes];

    /// <summary>Bit k is set when the sign from Z changes as a count of the blocks carries into bit k.</summary>
    public fixed ulong SignChanges[MostLanes];

    /// <summary>Gives a lane the gate keep + mix · X^x Z^z, on at most 16 qubits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int lane, ulong x, ulong z, double keep, Complex mix)
    {
        int sign = 1 - (2 * (BitOperations.PopCount(x & z) & 1));
        (Keep[lane], Re[lane], Im[lane], X[lane]) = (keep, sign * mix.Real, sign * mix.Imaginary, x);
        z ^= z << 1;
        z ^= z << 2;
        z ^= z << 4;
        SignChanges[lane] = z ^ (z << 8);
    }
}

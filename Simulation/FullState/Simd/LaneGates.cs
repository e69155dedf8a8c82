using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// One gate for each lane, on the bits that choose the block, as <see cref="Kernels.MixLanes"/> reads them.
/// </summary>
internal unsafe struct LaneGates
{
    private const int MostLanes = 16;

    /// <summary>The factor of an amplitude itself.</summary>
    public fixed double Keep[MostLanes];

    /// <summary>With <see cref="Im"/>, the factor of its partner in block 0.</summary>
    public fixed double Re[MostLanes];
    public fixed double Im[MostLanes];

    /// <summary>What to XOR into a block's index to find the partner.</summary>
    public fixed ulong X[MostLanes];

    /// <summary>
    /// Bit k is set when the partner's factor changes sign as a count of the blocks carries into bit k.
    /// </summary>
    public fixed ulong SignChanges[MostLanes];

    /// <summary>Gives a lane the gate keep + mix · X^x Z^z, on at most 16 bits.</summary>
    [MethodImpl(Jit.Inline)]
    public void Set(int lane, ulong x, ulong z, double keep, Complex mix)
    {
        int sign = Bits.Sign(x & z);
        Keep[lane] = keep;
        Re[lane] = sign * mix.Real;
        Im[lane] = sign * mix.Imaginary;
        X[lane] = x;

        // A carry into bit k flips bits 0 to k, so bit k of the result is the parity of those bits of z.
        z ^= z << 1;
        z ^= z << 2;
        z ^= z << 4;
        SignChanges[lane] = z ^ (z << 8);
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Two bonds in one pass, which need not commute. Each is a phase angle g and a turn by f about one real flip, as XX,
/// YY and ZZ make. The first bond's phase follows its turn and the second's precedes it, so the phases and the cosines
/// of both make one diagonal between two factors 1 − i tan f · flip. That is four multiplications for each bond.
/// </summary>
internal sealed unsafe class TwoBondGate : FusedGate
{
    /// <summary>An entry holds four tangents and four complex numbers.</summary>
    public const int EntryLength = 12;

    public TwoBondGate(RotationGroup first, RotationGroup second, Kernels kernels)
        : base([.. first.Restricted, .. second.Restricted], kernels)
    {
        Flips = [first.Flip, second.Flip];
        ulong toBlock1 = first.Flip >> LaneBits << LaneBits;
        ulong toBlock2 = second.Flip >> LaneBits << LaneBits;
        Complex DiagonalAt(ulong index) =>
            Complex.FromPolarCoordinates(
                Math.Cos(first.TurnAt(index)) * Math.Cos(second.TurnAt(index)),
                -first.PhaseAt(index) - second.PhaseAt(index)
            );

        Tabulate(EntryLength, (index, values) =>
        {
            values[0] = -Math.Tan(first.TurnAt(index));
            values[1] = -Math.Tan(first.TurnAt(index ^ toBlock2));
            values[2] = -Math.Tan(second.TurnAt(index));
            values[3] = -Math.Tan(second.TurnAt(index ^ toBlock1));
            Span<Complex> diagonal = MemoryMarshal.Cast<double, Complex>(values[4..]);
            diagonal[0] = DiagonalAt(index);
            diagonal[1] = DiagonalAt(index ^ toBlock1);
            diagonal[2] = DiagonalAt(index ^ toBlock2);
            diagonal[3] = DiagonalAt(index ^ toBlock1 ^ toBlock2);
            return false;
        });
    }

    /// <summary>Whether the flips lead to different blocks, unless both stay within one.</summary>
    public static bool CanHold(RotationGroup first, RotationGroup second, int laneBits) =>
        first.Flip >> laneBits != second.Flip >> laneBits || first.Flip >> laneBits == 0;

    protected override GateLoop Loop<TSimd, TVector, TReach>()
    {
        if (!ChangesBlock(Flips[1]))
        {
            return &GateSweep.Run<TwoBondUpdate<TSimd, TVector, TReach, OtherLane>>;
        }

        if (ChangesLane(Flips[1]))
        {
            return &GateSweep.Run<TwoBondUpdate<TSimd, TVector, TReach, OtherLaneAndBlock>>;
        }

        return &GateSweep.Run<TwoBondUpdate<TSimd, TVector, TReach, OtherBlock>>;
    }
}

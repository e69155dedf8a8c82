using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>
/// Estimates of the time that a shot takes on one thread, good to a small factor. They size batches and warn of long
/// runs, and no result depends on them. The rates are those of docs/performance.md.
/// </summary>
internal static class ShotTime
{
    private const double FusedSecondsPerAmplitude = 1e-10;
    private const double SingleSecondsPerAmplitude = 1.5e-10;

    // Beyond the caches, each single gate waits for the memory.
    private const int MostCachedRank = 20;
    private const double MemorySlowdown = 3;

    // What a gate costs on the smallest state: starting its loop and, for a single gate, drawing or listing it.
    private const double FusedStartSeconds = 1e-8;
    private const double SingleStartSeconds = 1e-7;

    // A sampler whose weights vary has no table to draw from, and works each gate out anew.
    private const double UntabulatedDrawSeconds = 2e-6;

    private const int CombinationsPerRound = 3;

    // The draws are tried on this many segments, or until they have given this many gates.
    private const int MostTrialSegments = 16;
    private const int EnoughTrialGates = 1000;

    /// <param name="rank">How many qubits the sector leaves free.</param>
    public static double Seconds(CircuitFamily circuits, int rank)
    {
        int branches = circuits.Shape.EndsWithAncilla ? 2 : 1;
        double perFused = branches * (FusedStartSeconds + Math.ScaleB(FusedSecondsPerAmplitude, rank));
        double perSingle = SecondsPerSingleGate(rank);
        double FixedSeconds(CircuitBlock block) =>
            block is AmplifiedRound round
                ? CombinationsPerRound * round.Encoding.Terms.Length * perSingle
                : CountFlipChanges(block.FixedRotations) * perFused;

        return Total(circuits, perFused, FixedSeconds, perSingle);
    }

    /// <summary>Under noise no gates are fused, and the state holds the whole register.</summary>
    public static double SecondsWithNoise(CircuitFamily circuits)
    {
        // A controlled gate takes three passes, and the flip of the ancilla a fourth.
        int passesPerDrawn = circuits.Shape.ControlsDraws ? 4 : 1;
        double perGate = SecondsPerSingleGate(circuits.Qubits + circuits.Ancillas);
        return Total(circuits, perGate, block => block.FixedRotations.Count * perGate, passesPerDrawn * perGate);
    }

    private static double Total(
        CircuitFamily circuits,
        double perSegment,
        Func<CircuitBlock, double> fixedSeconds,
        double perDrawn
    )
    {
        double seconds = circuits.Segments * perSegment;
        foreach ((CircuitBlock block, double times) in circuits.Evolution().Runs())
        {
            seconds += times * fixedSeconds(block);
            if (block is SampledGates { Compensation: ICompensation compensation })
            {
                seconds += times * TryDraws(compensation, (int)Math.Min(times, MostTrialSegments), perDrawn);
            }
        }

        return seconds;
    }

    private static double SecondsPerSingleGate(int rank) =>
        SingleStartSeconds
        + (Math.ScaleB(SingleSecondsPerAmplitude, rank) * (rank > MostCachedRank ? MemorySlowdown : 1));

    /// <summary>
    /// About how many gates the rotations fuse to: diagonal ones join their neighbours, as do equal flips.
    /// </summary>
    private static int CountFlipChanges(IEnumerable<PauliRotation> rotations)
    {
        ulong[] flips = [.. rotations.Select(rotation => rotation.Pauli.XMask).Where(flip => flip != 0)];
        return flips.Where((flip, k) => k == 0 || flip != flips[k - 1]).Count();
    }

    /// <summary>The time that a segment's gates take to be drawn and applied.</summary>
    private static double TryDraws(ICompensation compensation, int mostSegments, double perDrawn)
    {
        var random = new RandomStream(0, 0);
        var draw = new SegmentDraw();
        double gates = 0;
        int segments = 0;
        bool weightsVary = false;
        while (segments < mostSegments && gates < EnoughTrialGates)
        {
            compensation.Draw(ref random, draw);
            gates += draw.Gates.Count;
            weightsVary |= Math.Abs(draw.Weight) != 1;
            segments++;
        }

        return gates / segments * (perDrawn + (weightsVary ? UntabulatedDrawSeconds : 0));
    }
}

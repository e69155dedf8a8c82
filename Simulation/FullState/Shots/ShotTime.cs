using TrotterLcu.Sampling.Circuits;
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

    // The draws are tried on this many segments, or until they have given this many gates.
    private const int MostTrialSegments = 16;
    private const int EnoughTrialGates = 1000;

    /// <param name="rank">How many qubits the sector leaves free.</param>
    public static double Seconds(CircuitFamily circuits, int rank)
    {
        TrotterSchedule schedule = circuits.Schedule;
        int fusedGates = 1 + CountFlipChanges(schedule.Edge) + CountFlipChanges(schedule.Core);
        double fused = fusedGates * (FusedStartSeconds + Math.ScaleB(FusedSecondsPerAmplitude, rank));
        int branches = circuits.Shape.EndsWithAncilla ? 2 : 1;

        // A round applies its combination three times.
        (double drawn, double drawing) = TryDraws(circuits);
        double singleGates = drawn + (3 * (circuits.Block?.Terms.Length ?? 0));
        return schedule.Segments * ((branches * fused) + drawing + (singleGates * SecondsPerSingleGate(rank)));
    }

    /// <summary>Under noise no gates are fused, and the state holds the whole register.</summary>
    public static double SecondsWithNoise(CircuitFamily circuits)
    {
        // A controlled gate takes three passes, and the flip of the ancilla a fourth.
        int passesPerDrawn = circuits.Shape.ControlsDraws ? 4 : 1;
        TrotterSchedule schedule = circuits.Schedule;
        (double drawn, double drawing) = TryDraws(circuits);
        double gates = 1 + schedule.Edge.Length + schedule.Core.Length + (passesPerDrawn * drawn);
        return schedule.Segments * (drawing + (gates * SecondsPerSingleGate(circuits.Qubits + circuits.Ancillas)));
    }

    private static double SecondsPerSingleGate(int rank) =>
        SingleStartSeconds
        + (Math.ScaleB(SingleSecondsPerAmplitude, rank) * (rank > MostCachedRank ? MemorySlowdown : 1));

    /// <summary>
    /// About how many gates the rotations fuse to: diagonal ones join their neighbours, as do equal flips.
    /// </summary>
    private static int CountFlipChanges(PauliRotation[] rotations)
    {
        ulong[] flips = [.. rotations.Select(rotation => rotation.Pauli.XMask).Where(flip => flip != 0)];
        return flips.Where((flip, k) => k == 0 || flip != flips[k - 1]).Count();
    }

    /// <summary>
    /// The gates that are drawn for a segment, and the time that drawing them takes beyond a table's.
    /// </summary>
    private static (double Gates, double Seconds) TryDraws(CircuitFamily circuits)
    {
        if (circuits.Compensation is null)
        {
            return (0, 0);
        }

        var random = new RandomStream(0, 0);
        var draw = new SegmentDraw();
        double gates = 0;
        int segments = 0;
        bool weightsVary = false;
        while (segments < MostTrialSegments && gates < EnoughTrialGates)
        {
            circuits.Compensation.Draw(ref random, draw);
            gates += draw.Gates.Count;
            weightsVary |= Math.Abs(draw.Weight) != 1;
            segments++;
        }

        return (gates / segments, weightsVary ? UntabulatedDrawSeconds * gates / segments : 0);
    }
}

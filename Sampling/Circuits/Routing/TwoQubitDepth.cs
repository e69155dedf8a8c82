using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits.Routing;

/// <summary>
/// The layers of two-qubit gates in a shot's evolution, when each starts as soon as its qubits are free. A rotation
/// about XX, YY or ZZ is one gate, as it is exported.
/// </summary>
internal static class TwoQubitDepth
{
    // A longer circuit is walked in part, and its depth is taken to grow in proportion to its segments.
    private const double MostGatesWalked = 100_000;
    private const int FewestSegments = 8;
    private const int MostShots = 64;

    /// <summary>The mean over a seeded sample of shots.</summary>
    public static double Mean(CircuitFamily circuits)
    {
        double gates = 1 + GateCounter.Mean(circuits).Total;
        double share = Math.Min(1, MostGatesWalked / gates);
        long Shortened(long segments) => Math.Min(segments, Math.Max(FewestSegments, (long)(share * segments)));

        CircuitFamily walked = circuits.WithSchedules(schedule =>
            schedule with
            {
                Segments = Shortened(schedule.Segments),
            }
        );
        int shots = circuits.IsSampled ? (int)Math.Clamp(MostGatesWalked / gates, 1, MostShots) : 1;
        double depth = Enumerable.Range(0, shots).Average(shot => Of(walked, new RandomStream(0, shot)));
        return depth * circuits.Segments / walked.Segments;
    }

    private static int Of(CircuitFamily circuits, RandomStream random)
    {
        int[] layers = new int[circuits.Qubits + circuits.Ancillas];
        void Take(HardwareGate gate)
        {
            if (gate.QubitCount == 2)
            {
                layers[gate.First] = layers[gate.Second] = 1 + Math.Max(layers[gate.First], layers[gate.Second]);
            }
        }

        CircuitFamily shot = circuits.Pruned(random);
        new DrawnCircuit(shot, shot.Evolution(), random).Decompose(BondGates.All, Take);
        return layers.DefaultIfEmpty().Max();
    }
}

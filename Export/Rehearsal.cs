using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Export;

/// <summary>Runs compiled circuits here, without noise, to see what error a provider's results would have.</summary>
internal static class Rehearsal
{
    // In updates of an amplitude: a few seconds. A gate and a shot each have an overhead, even on a small state.
    private const double MostWork = 2e10,
        LeastPerGate = 256,
        PerShot = 5000;

    /// <summary>Each observable's standard error; null when finding it would take too long.</summary>
    public static double[]? StandardErrors(
        Manifest manifest,
        Func<Manifest.Circuit, QirCircuit> read,
        CancellationToken cancellation
    )
    {
        bool midway = manifest.Summary().Circuit.MeasuresMidway();
        double work = manifest.Circuits.Sum(c =>
            (PerShot * c.Shots)
            + (
                (c.Gates.OneQubit + c.Gates.TwoQubit + c.Gates.ThreeQubit + 100.0)
                * (Math.ScaleB(1, c.Qubits) + LeastPerGate)
                * (midway ? c.Shots : 1)
            )
        );
        return work > MostWork
            ? null
            :
            [
                .. CountEstimator
                    .Estimate(
                        manifest,
                        [
                            .. manifest.Circuits.Select(
                                (c, index) =>
                                    Run(read(c), c.Shots, new RandomStream(manifest.Seed, ~index), cancellation)
                            ),
                        ]
                    )
                    .Observables.Select(estimate => estimate.StandardError),
            ];
    }

    public static ShotCounts Run(
        QirCircuit circuit,
        long shots,
        RandomStream random,
        CancellationToken cancellation = default
    )
    {
        var compiled = new CompiledQir(circuit);
        using var simulator = new QirSimulator(circuit.Qubits);
        var counts = new SortedDictionary<string, long>(StringComparer.Ordinal);
        for (long shot = 0; shot < shots; shot++)
        {
            cancellation.ThrowIfCancellationRequested();
            string bits = string.Concat(
                simulator.Sample(compiled, ref random).Select(outcome => outcome == 1 ? '0' : '1')
            );
            counts[bits] = counts.GetValueOrDefault(bits) + 1;
        }

        return new ShotCounts(counts, 0, 0);
    }
}

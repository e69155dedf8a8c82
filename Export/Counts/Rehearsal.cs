using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Export.Counts;

/// <summary>Runs compiled circuits here, without noise, to see what error a provider's results would have.</summary>
internal static class Rehearsal
{
    // Work is counted in updates of an amplitude, and this many take a few seconds.
    private const double MostWork = 2e10;

    // Even on a small state, each gate, shot and circuit has an overhead.
    private const double WorkPerGate = 256;
    private const double WorkPerShot = 5000;
    private const double GatesPerCircuit = 100;

    /// <summary>Null when the simulation would take more than a few seconds.</summary>
    /// <param name="qir">Gives a circuit's QIR.</param>
    public static CountedResult? Run(
        Manifest manifest,
        Func<ManifestCircuit, string> qir,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        if (manifest.Circuits.Sum(circuit => Work(circuit, manifest.Points[circuit.Point].Plan.Circuit)) > MostWork)
        {
            return null;
        }

        Dictionary<string, ShotCounts> counts = [];
        foreach ((int index, ManifestCircuit circuit) in manifest.Circuits.Index())
        {
            // The negative streams of a seed are not used for drawing circuits.
            var random = new RandomStream(manifest.Seed, ~index);
            counts[circuit.Name] = Run(QirReader.Read(qir(circuit), cancellation), circuit.Shots, random, cancellation);
            progress?.Invoke((double)counts.Count / manifest.Circuits.Count);
        }

        return CountEstimator.Estimate(manifest, counts);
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
        simulator.State.Cancellation = cancellation;
        Dictionary<string, long> counts = [];
        for (long shot = 0; shot < shots; shot++)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] outcomes = simulator.Sample(compiled, ref random);
            string bits = string.Concat(outcomes.Select(outcome => outcome == 1 ? '0' : '1'));
            counts[bits] = counts.GetValueOrDefault(bits) + 1;
        }

        return new ShotCounts(counts);
    }

    private static double Work(ManifestCircuit circuit, CircuitKind kind)
    {
        double gates = GatesPerCircuit + circuit.Gates.OneQubit + circuit.Gates.TwoQubit + circuit.Gates.ThreeQubit;
        double evolution = gates * (Math.ScaleB(1, circuit.Qubits) + WorkPerGate);

        // One state serves all shots, unless the circuit measures midway.
        long evolutions = kind.MeasuresMidway() ? circuit.Shots : 1;
        return (evolutions * evolution) + (circuit.Shots * WorkPerShot);
    }
}

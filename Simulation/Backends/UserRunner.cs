using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs measured shots on a user's backend, which takes whole circuits as lists of gates.</summary>
internal sealed class UserRunner(ICircuitBackend backend, Experiment experiment) : IShotRunner
{
    private readonly PauliString basis = experiment.Basis!.Value;
    private SampledCircuit? circuit;

    public int BatchSize => 1;

    public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        for (int k = 0; k < count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (circuit is null || experiment.Circuits.IsSampled)
            {
                // The estimator applies μ² itself.
                var draws = new RandomStream(experiment.Seed, firstShot + k);
                circuit = new SampledCircuit(experiment.Circuits, shotWeight: 1, experiment.State, basis, draws);
            }

            ulong seed = experiment.Outcomes(firstShot + k).NextBits();
            ShotOutcome outcome = circuit.Read(backend.Run(circuit, seed, cancellation));
            experiment.Evaluate(outcome, values.AsSpan(k * experiment.ValuesPerShot));
        }
    }

    // The backend belongs to the user.
    public void Dispose() { }
}

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs experiments on a user's backend, which takes whole circuits as lists of gates.</summary>
internal sealed class UserBackend(ICircuitBackend backend) : IBackend
{
    public string Name => backend.Name;

    public IShotRunner Prepare(Experiment experiment, int threads)
    {
        experiment.RequireOneLeg(Name);
        experiment.RequireNoNoise(Name);
        if (experiment.Basis is not PauliString basis)
        {
            throw new InputException($"The backend '{Name}' gives measured outcomes only, so `Readout` must be shots.");
        }

        return new Runner(backend, experiment, basis);
    }

    private sealed class Runner(ICircuitBackend backend, Experiment experiment, PauliString basis) : IShotRunner
    {
        private SampledCircuit? circuit;

        public int BatchSize => 1;

        public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
        {
            int next = 0;
            for (long shot = firstShot; shot < firstShot + count; shot++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (circuit is null || experiment.Circuits.IsSampled)
                {
                    // The estimator applies μ² itself.
                    var draws = new RandomStream(experiment.Seed, shot);
                    circuit = new SampledCircuit(experiment.Circuits, shotWeight: 1, experiment.State, basis, draws);
                }

                ulong seed = experiment.Outcomes(shot).NextBits();
                ShotOutcome outcome = circuit.Read(backend.Run(circuit, seed, cancellation));
                foreach (PauliSum sum in experiment.Sums)
                {
                    values[next++] = outcome.ValueOf(sum.Terms.AsSpan());
                }
            }
        }

        // The backend belongs to the user.
        public void Dispose() { }
    }
}

using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>One thread's share of an experiment: runs shots and reads their values.</summary>
internal sealed class ShotWorker : IDisposable
{
    private readonly Experiment experiment;
    private readonly FusedCircuit? basisChange;
    private readonly OutcomeSampler sampler;
    private readonly double[] expectations;
    private bool evolved;

    /// <param name="basisChange">Turns the measured basis into Z; null for exact expectations.</param>
    public ShotWorker(Experiment experiment, CompiledCircuit schedule, FusedCircuit? basisChange, Kernels kernels)
    {
        this.experiment = experiment;
        this.basisChange = basisChange;
        Simulator = new ShotSimulator(schedule, experiment.State, experiment.Seed, kernels);
        sampler = new OutcomeSampler(Simulator.State);
        expectations = new double[experiment.Sums.Count];
    }

    public ShotSimulator Simulator { get; }

    /// <summary>A shot's measurement outcomes. No circuit is drawn from a negative index, so they are independent of all circuits.</summary>
    public static RandomStream Outcomes(ulong seed, long shot) => new(RandomStream.Derive(seed, -1), shot);

    /// <summary>Writes the shot's value of each sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long shot, Span<double> values)
    {
        RandomStream outcomes = Outcomes(experiment.Seed, shot);
        double factor = 1;
        if (!evolved || experiment.Circuits.Compensation is not null)
        {
            factor = Simulator.Evolve(shot, ref outcomes);
            if (basisChange is null)
            {
                FindExpectations();
            }
            else
            {
                factor *= Simulator.AncillaInUse ? Simulator.MeasureAncilla(ref outcomes) : 1;
                basisChange.Apply(Simulator.State);
                sampler.Refresh();
            }

            evolved = true;
        }

        // A shot in which an amplified round fails counts as zero.
        if (Simulator.SuccessProbability is double chance && outcomes.NextDouble() >= chance)
        {
            factor = 0;
        }

        ulong bits = basisChange is null ? 0 : sampler.Sample(outcomes.NextDouble());
        ShotOutcome outcome = ShotOutcome.OfBits(factor, bits);
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = basisChange is null
                ? factor * expectations[k]
                : outcome.ValueOf(experiment.Sums[k].Terms.AsSpan());
        }
    }

    public void Dispose() => Simulator.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindExpectations()
    {
        // The ancilla's X exchanges the branches, so ⟨X ⊗ O⟩ = Re ⟨State|O|Branch⟩.
        StateVector bra = Simulator.State,
            ket = Simulator.AncillaInUse ? Simulator.Branch : bra;
        for (int k = 0; k < expectations.Length; k++)
        {
            expectations[k] = 0;
            foreach (PauliTerm term in experiment.Sums[k].Terms)
            {
                bra.Cancellation.ThrowIfCancellationRequested();
                expectations[k] += term.Coefficient * bra.RealOverlap(term.Pauli, ket);
            }
        }
    }
}

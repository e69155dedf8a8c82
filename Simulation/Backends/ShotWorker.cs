using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Measuring;
using TrotterLcu.Simulation.FullState.Shots;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs shots with no noise, and reads their values at the end of each leg.</summary>
internal sealed class ShotWorker : IShotWorker
{
    private readonly Experiment experiment;
    private readonly CompiledShot compiled;
    private readonly ShotSimulator simulator;
    private readonly double[] expectations;

    // What a measurement collapses and turns: the shot's own state, or a copy when more legs follow.
    private readonly StateVector measured;
    private readonly OutcomeSampler? sampler;

    // Whether the one leg of a circuit with no draws has been run. Its state then serves every shot.
    private bool holdsFinalState;

    /// <param name="measurement">Null for exact expectations.</param>
    public ShotWorker(Experiment experiment, CompiledShot compiled, SectorMeasurement? measurement)
    {
        this.experiment = experiment;
        this.compiled = compiled;
        simulator = new ShotSimulator(compiled, experiment.Seed);
        expectations = new double[experiment.Sums.Count];
        measured = MeasuresACopy(experiment) ? compiled.Start.Allocate() : simulator.State;
        sampler = measurement is null ? null : new OutcomeSampler(measured, measurement);
    }

    /// <summary>
    /// Whether reading a leg would change a state that a later leg needs. Reading only Z changes nothing.
    /// </summary>
    public static bool MeasuresACopy(Experiment experiment) =>
        experiment is { LaterLegs.Count: > 0, Basis: { } basis }
        && (basis.XMask != 0 || experiment.Circuits.Shape.EndsWithAncilla);

    public void Configure(int threads, CancellationToken cancellation)
    {
        simulator.Configure(threads, cancellation);
        measured.Threads = threads;
        measured.Cancellation = cancellation;
    }

    [MethodImpl(Jit.Hot)]
    public void Run(long firstShot, int count, Span<double> values)
    {
        if (!compiled.IsSampled)
        {
            RunOnceForAll(firstShot, count, values);
            return;
        }

        int legs = compiled.Legs.Count;
        for (int k = 0; k < count; k++)
        {
            simulator.Begin(firstShot + k);
            for (int leg = 0; leg < legs; leg++)
            {
                RandomStream outcomes = experiment.Outcomes(firstShot + k, leg);
                double factor = simulator.RunLeg(ref outcomes);
                factor *= Observe(leg, ref outcomes);
                Read(
                    leg,
                    factor,
                    ref outcomes,
                    values.Slice(((k * legs) + leg) * expectations.Length, expectations.Length)
                );
            }
        }
    }

    public void Dispose()
    {
        simulator.Dispose();
        measured.Dispose();
    }

    /// <summary>With nothing drawn, the shots differ only in their final measurements.</summary>
    [MethodImpl(Jit.Hot)]
    private void RunOnceForAll(long firstShot, int count, Span<double> values)
    {
        int legs = compiled.Legs.Count;
        if (!holdsFinalState)
        {
            simulator.Begin(firstShot);
        }

        for (int leg = 0; leg < legs; leg++)
        {
            if (!holdsFinalState)
            {
                // An ancilla that has controlled nothing gives +1 whatever the numbers.
                RandomStream anyNumbers = default;
                simulator.RunFixedLeg();
                Observe(leg, ref anyNumbers);
            }

            for (int k = 0; k < count; k++)
            {
                measured.Cancellation.ThrowIfCancellationRequested();
                RandomStream outcomes = experiment.Outcomes(firstShot + k, leg);
                Read(leg, 1, ref outcomes, values.Slice(((k * legs) + leg) * expectations.Length, expectations.Length));
            }
        }

        holdsFinalState = legs == 1;
    }

    /// <summary>
    /// Finds the state's expectations or its probabilities. Returns the ancilla's outcome if it measures that, else 1.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int Observe(int leg, ref RandomStream outcomes)
    {
        if (sampler is null)
        {
            // The ancilla's X exchanges the branches, so ⟨X ⊗ O⟩ = Re ⟨State|O|Branch⟩.
            StateVector ket = simulator.AncillaInUse ? simulator.Branch : simulator.State;
            for (int k = 0; k < expectations.Length; k++)
            {
                expectations[k] = simulator.State.RealOverlap(experiment.SumsOf(leg)[k], ket);
            }

            return 1;
        }

        int outcome = 1;
        if (simulator.AncillaInUse)
        {
            outcome = simulator.MeasureAncillaInto(measured, ref outcomes);
        }
        else if (measured != simulator.State)
        {
            measured.CopyFrom(simulator.State);
        }

        sampler.Refresh();
        return outcome;
    }

    [MethodImpl(Jit.Hot)]
    private void Read(int leg, double factor, ref RandomStream outcomes, Span<double> values)
    {
        // A shot in which an amplified round fails counts as zero.
        if (simulator.SuccessProbability is double chance && outcomes.NextDouble() >= chance)
        {
            factor = 0;
        }

        if (sampler is null)
        {
            for (int k = 0; k < values.Length; k++)
            {
                values[k] = factor * expectations[k];
            }

            return;
        }

        experiment.Evaluate(ShotOutcome.OfBits(factor, sampler.Sample(ref outcomes)), values, leg);
    }
}

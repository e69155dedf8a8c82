using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Measuring;
using TrotterLcu.Simulation.FullState.Noise;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Runs shots under noise, each with faults of its own, and reads their values at the end of each leg.
/// </summary>
internal sealed class NoisyWorker : IShotWorker
{
    private readonly Experiment experiment;
    private readonly CircuitBlock[][] legs;
    private readonly StateVector state;
    private readonly StateVector measured;
    private readonly OutcomeSampler? sampler;

    // For each leg, the sums times the X of an ancilla that is still to be measured.
    private readonly PauliSum[][] sumsOfLeg;

    public NoisyWorker(Experiment experiment, Kernels kernels)
    {
        this.experiment = experiment;
        CircuitFamily circuits = experiment.Circuits;
        legs = [.. experiment.Legs.Select(leg => leg.Evolution())];
        state = new StateVector(circuits.Qubits + circuits.Ancillas, kernels);
        measured = ShotWorker.MeasuresACopy(experiment) ? new StateVector(state.Sector, kernels) : state;
        sumsOfLeg = [.. legs.Select((_, leg) => experiment.SumsOf(leg).Select(experiment.WithAncilla).ToArray())];
        if (experiment.Basis is PauliString basis)
        {
            PauliString letters = basis.Times(experiment.AncillaLetter, out _);
            sampler = new OutcomeSampler(measured, new SectorMeasurement(state.Sector, letters, kernels));
        }
    }

    public void Configure(int threads, CancellationToken cancellation)
    {
        state.Threads = measured.Threads = threads;
        state.Cancellation = measured.Cancellation = cancellation;
    }

    public void Run(long firstShot, int count, Span<double> values)
    {
        for (int k = 0; k < count; k++)
        {
            RunShot(firstShot + k, values.Slice(k * experiment.ValuesPerShot, experiment.ValuesPerShot));
        }
    }

    public void Dispose()
    {
        state.Dispose();
        measured.Dispose();
    }

    private void RunShot(long shot, Span<double> values)
    {
        state.Clear();
        state[0] = 1;
        var draws = new RandomStream(experiment.Seed, shot);
        var faults = new Faults(experiment.Noise, experiment.Faults(shot));

        // The stream of a leg that does not exist serves the measurements on the way.
        RandomStream midway = experiment.Outcomes(shot, legs.Length);
        var gates = new NoisyShot(state, experiment.Circuits, draws, faults, midway);
        gates.Read(new Preparation(experiment.State));
        for (int leg = 0; leg < legs.Length; leg++)
        {
            gates.ReadAll(
                legs.Length == 1 ? experiment.Circuits.Pruned(draws, experiment.Basis).Evolution() : legs[leg]
            );
            PauliSum[] sums = sumsOfLeg[leg];
            Read(sums, gates.Factor, experiment.Outcomes(shot, leg), values.Slice(leg * sums.Length, sums.Length));
        }
    }

    private void Read(PauliSum[] sums, double factor, RandomStream outcomes, Span<double> values)
    {
        if (sampler is null)
        {
            for (int k = 0; k < sums.Length; k++)
            {
                values[k] = factor * state.RealOverlap(sums[k], state);
            }

            return;
        }

        if (measured != state)
        {
            measured.CopyFrom(state);
        }

        sampler.Refresh();
        ShotOutcome outcome = ShotOutcome.OfBits(factor, sampler.Sample(ref outcomes));
        for (int k = 0; k < sums.Length; k++)
        {
            values[k] = outcome.ValueOf(sums[k].Terms.AsSpan());
        }
    }
}

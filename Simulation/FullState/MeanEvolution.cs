using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Shots;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// The start state under the weighted mean of all circuits: what infinitely many shots would show. It is not
/// normalised, since the mean operator is unitary only up to ε.
/// </summary>
internal sealed class MeanEvolution : IBlockReader
{
    // Beside one for each order of a series or node of an integrator, a compensation's mean holds at most this many.
    private const int WorkVectors = 16;

    private readonly StateVector state;
    private readonly Action advanced;
    private readonly Dictionary<PauliRotation[], FusedCircuit> fused = [];
    private StateSpace? space;

    /// <param name="advanced">Is called after each segment.</param>
    private MeanEvolution(StateVector state, Action advanced)
    {
        this.state = state;
        this.advanced = advanced;
    }

    /// <summary>For the end of each leg, the value of each sum, with its identity term as it stands.</summary>
    /// <param name="legs">
    /// Circuits that run one after the other. With no compensation and no block they are plain Trotter.
    /// </param>
    /// <param name="degree">The highest degree or cutoff of the legs' plans, for the check of the memory.</param>
    /// <param name="progress">Takes the share of the segments that is done.</param>
    /// <exception cref="Sampling.InputException">The vectors would not fit in memory.</exception>
    public static double[][] Expectations(
        IReadOnlyList<CircuitFamily> legs,
        int degree,
        StartState start,
        Func<int, IReadOnlyList<PauliSum>> sumsOfLeg,
        int threads,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        SectorStart sectorStart = SectorStart.Before(legs, start, Kernels.Best);
        StateMemory.RequireRoom(sectorStart.Sector, legs.Max(leg => Vectors(leg, degree)), "The mean of all circuits");
        using StateVector state = sectorStart.Allocate();
        state.Threads = threads;
        state.Cancellation = cancellation;
        sectorStart.Prepare(state);

        double segments = legs.Sum(leg => (double)leg.Segments);
        long done = 0;
        var evolution = new MeanEvolution(state, () => progress?.Invoke(++done / segments));
        double[][] values = new double[legs.Count][];
        for (int leg = 0; leg < legs.Count; leg++)
        {
            evolution.ReadAll(legs[leg].Evolution());
            values[leg] = [.. sumsOfLeg(leg).Select(sum => sum.Identity + state.RealOverlap(sum, state))];
        }

        return values;
    }

    public void Read(FixedGates block) => Apply(block.Rotations);

    public void Read(SampledGates block)
    {
        Apply(block.Closing);
        if (block.Compensation is ICompensation compensation)
        {
            space ??= new StateSpace(state);
            space.Apply(compensation, compensation.Mean);
        }

        Apply(block.Opening);
        advanced();
    }

    // The mean of the ancilla's outcome is already part of the compensation's mean.
    public void Read(AncillaPreparation block) { }

    public void Read(AncillaMeasurement block) { }

    public void Read(AmplifiedRound block)
    {
        space ??= new StateSpace(state);
        space.Apply(block.Encoding, block.Encoding.Round);
        advanced();
    }

    public void Read(Repetition block) => block.Unroll(this);

    public void Read(Preparation block) => throw new ArgumentException("An evolution has no preparation.");

    public void Read(Measurement block) => throw new ArgumentException("An evolution has no final measurement.");

    private static int Vectors(CircuitFamily circuits, int degree)
    {
        if (circuits.IsSampled)
        {
            return degree + WorkVectors;
        }

        return circuits.HasRounds ? 1 + ShotSimulator.VectorsForRound : 1;
    }

    private void Apply(PauliRotation[] rotations)
    {
        state.Cancellation.ThrowIfCancellationRequested();
        if (!fused.TryGetValue(rotations, out FusedCircuit? gates))
        {
            gates = new FusedCircuit(rotations, state.Sector, state.Kernels, state.Cancellation);
            fused.Add(rotations, gates);
        }

        gates.Apply(state);
    }
}

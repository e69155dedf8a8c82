using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>
/// Runs one sampled circuit at a time, on state vectors that it reuses. The ancilla is never stored: while it is in use
/// the register is (|0⟩·<see cref="State"/> + |1⟩·<see cref="Branch"/>)/√2.
/// </summary>
internal sealed class ShotSimulator : IShotState, IDisposable
{
    /// <summary>Beside the state, a round holds its copy and the images of the combination's three factors.</summary>
    public const int VectorsForRound = 4;

    private readonly CompiledShot compiled;
    private readonly ulong seed;
    private readonly SegmentDraw draw = new();
    private readonly LaneShots? lanes;
    private CompiledCircuit[]? legs;
    private StateVector? opened;
    private StateSpace? space;

    // The shot under way.
    private long shot;
    private int nextLeg;
    private RandomStream draws;
    private RandomStream outcomes;
    private double weight;
    private bool amplified;

    // Half-steps that are still to be applied to both branches. They wait in case a measurement leaves only one.
    private CompiledSegment? unopened;
    private ulong unopenedSplit;

    public ShotSimulator(CompiledShot compiled, ulong seed)
    {
        this.compiled = compiled;
        this.seed = seed;
        State = compiled.Start.Allocate();
        Branch = compiled.States == 2 ? compiled.Start.Allocate() : State;
        lanes = compiled.InLanes ? new LaneShots(compiled, seed) : null;
    }

    /// <summary>The system where the ancilla is |0⟩, measured or absent.</summary>
    public StateVector State { get; }

    /// <summary>
    /// The system where the ancilla is |1⟩; the same object as <see cref="State"/> when there is no ancilla.
    /// </summary>
    public StateVector Branch { get; }

    /// <summary>Whether the ancilla is entangled with the system, and so is still to be measured.</summary>
    public bool AncillaInUse { get; private set; }

    /// <summary>
    /// The chance that every amplified round succeeds, which <see cref="State"/> takes for granted; null with no
    /// rounds.
    /// </summary>
    public double? SuccessProbability { get; private set; }

    /// <summary>Outcomes, ±1, that the ancilla's next measurements take in place of drawn ones.</summary>
    public Queue<int> ForcedOutcomes { get; init; } = [];

    public CancellationToken Cancellation => State.Cancellation;

    /// <summary>Sets how the coming shots run; neither choice changes their results.</summary>
    public void Configure(int threads, CancellationToken cancellation)
    {
        State.Threads = Branch.Threads = threads;
        State.Cancellation = Branch.Cancellation = cancellation;
    }

    /// <summary>Starts a shot, whose legs are then run in turn.</summary>
    [MethodImpl(Jit.Hot)]
    public void Begin(long shot)
    {
        this.shot = shot;
        nextLeg = 0;
        draws = new RandomStream(seed, shot);
        weight = 1;
        AncillaInUse = false;
        SuccessProbability = null;
        amplified = false;
        unopened = null;
    }

    /// <summary>Runs the shot's next leg, up to its final measurements.</summary>
    /// <param name="outcomes">Decides the ancilla's measurements on the way.</param>
    /// <returns>The circuit's weight so far, relative to μ², times the outcomes of those measurements.</returns>
    [MethodImpl(Jit.Hot)]
    public double RunLeg(ref RandomStream outcomes)
    {
        if (lanes is not null)
        {
            AncillaInUse = true;
            return lanes.Evolve(shot, State, Branch);
        }

        legs ??= compiled.Compile(Cancellation);
        CompiledCircuit leg = legs[nextLeg];
        if (nextLeg == 0)
        {
            Open(leg);
        }
        else
        {
            ((IShotState)this).Apply(leg.Opening);
        }

        nextLeg++;
        this.outcomes = outcomes;
        leg.Run(this);
        Reopen();
        outcomes = this.outcomes;
        if (amplified)
        {
            double chance = State.RealOverlap(PauliString.Identity, State);
            State.SetToSum(1 / Math.Sqrt(chance), State, 0, State);
            SuccessProbability = (SuccessProbability ?? 1) * chance;
        }

        return weight;
    }

    /// <summary>
    /// Runs the next leg of circuits with nothing drawn. The end of a circuit that has one leg is kept for later
    /// experiments, while it is small.
    /// </summary>
    public void RunFixedLeg()
    {
        // With no draws the ancilla's two branches stay equal, so its measurements give +1 whatever the numbers.
        RandomStream anyNumbers = default;
        bool isKept = compiled is { Legs.Count: 1, States: 1 } && State.Rank <= FinalState.MostRank;
        if (!isKept)
        {
            RunLeg(ref anyNumbers);
            return;
        }

        if (compiled.Final is null)
        {
            RunLeg(ref anyNumbers);
            var amplitudes = new Complex[1 << State.Rank];
            State.CopyTo(amplitudes);
            compiled.Final = new FinalState(amplitudes, SuccessProbability);
        }

        // The first experiment reads the copy too, so that no rounding depends on which came first.
        State.CopyFrom(compiled.Final.Amplitudes);
        SuccessProbability = compiled.Final.SuccessProbability;
    }

    /// <summary>Measures the ancilla in X, writes the collapsed system to a state, and returns ±1.</summary>
    /// <param name="target">
    /// When it is not <see cref="State"/>, the shot goes on as if nothing had been measured.
    /// </param>
    [MethodImpl(Jit.Hot)]
    public int MeasureAncillaInto(StateVector target, ref RandomStream outcomes)
    {
        // The norm is measured, not assumed: each collapse would otherwise magnify the rounding error in it.
        double squaredNorm = State.RealOverlap(PauliString.Identity, State);
        double overlap = State.RealOverlap(PauliString.Identity, Branch);
        if (!ForcedOutcomes.TryDequeue(out int outcome))
        {
            outcome = 2 * squaredNorm * outcomes.NextDouble() < squaredNorm + overlap ? 1 : -1;
        }

        double scale = 1 / Math.Sqrt(2 * (squaredNorm + (outcome * overlap)));
        target.SetToSum(scale, State, outcome * scale, Branch);
        AncillaInUse = target != State;
        return outcome;
    }

    public void Dispose()
    {
        State.Dispose();
        Branch.Dispose();
        lanes?.Dispose();
        opened?.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    void IShotState.Apply(FusedCircuit gates)
    {
        Reopen();
        gates.Apply(State);
        if (AncillaInUse)
        {
            gates.Apply(Branch);
        }
    }

    [MethodImpl(Jit.Hot)]
    void IShotState.Apply(CompiledSegment segment, SampledGates block)
    {
        Reopen();

        // A leg with no compensation must not see the draw of an earlier leg or shot.
        draw.Clear();
        block.Compensation?.Draw(ref draws, draw);
        weight *= draw.Weight;
        ReadOnlySpan<Gate> gates = draw.Span;
        if (!block.Controlled)
        {
            RunSegment(segment, State, gates, first: 0, stride: 1);
        }
        else if (AncillaInUse)
        {
            RunSegment(segment, Branch, gates, first: 0, stride: 2);
            RunSegment(segment, State, gates, first: 1, stride: 2);
        }
        else
        {
            // The two branches are equal until the sampled gates, so the fixed ones are applied only once.
            unopened = segment;
            unopenedSplit = Split(segment, gates, first: 0, stride: 1);
            segment.Advance(State, unopenedSplit);
            Branch.CopyFrom(State);
            AncillaInUse = true;
            ApplyEach(Branch, gates, first: 0, stride: 2);
            ApplyEach(State, gates, first: 1, stride: 2);
        }
    }

    [MethodImpl(Jit.Hot)]
    void IShotState.MeasureAncilla() => weight *= MeasureAncillaInto(State, ref outcomes);

    // A shot with a failed round counts as zero whatever its state, so only the branch in which all succeed is
    // followed.
    void IShotState.Amplify(BlockEncoding encoding)
    {
        space ??= new StateSpace(State);
        space.Apply(encoding, encoding.Round);
        amplified = true;
    }

    [MethodImpl(Jit.Inline)]
    private static ulong Split(CompiledSegment segment, ReadOnlySpan<Gate> gates, int first, int stride)
    {
        ulong split = 0;
        for (int k = first; k < gates.Length; k += stride)
        {
            split |= segment.Split(gates[k].Pauli);
        }

        return split;
    }

    [MethodImpl(Jit.Inline)]
    private static void ApplyEach(StateVector state, ReadOnlySpan<Gate> gates, int first, int stride)
    {
        for (int k = first; k < gates.Length; k += stride)
        {
            state.Apply(gates[k]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void RunSegment(
        CompiledSegment segment,
        StateVector state,
        ReadOnlySpan<Gate> gates,
        int first,
        int stride
    )
    {
        ulong split = Split(segment, gates, first, stride);
        segment.Advance(state, split);
        ApplyEach(state, gates, first, stride);
        segment.Reopen(state, split);
    }

    [MethodImpl(Jit.Hot)]
    private void Open(CompiledCircuit firstLeg)
    {
        // Every shot begins alike. A copy of that beginning is kept while it is small.
        if (opened is not null)
        {
            State.CopyFrom(opened);
            return;
        }

        compiled.Start.Prepare(State);
        firstLeg.Opening.Apply(State);
        if (compiled.IsSampled && Tiling.FitsInCache(State.Rank, State.Kernels))
        {
            opened = compiled.Start.Allocate();
            opened.CopyFrom(State);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Reopen()
    {
        if (unopened is null)
        {
            return;
        }

        unopened.Reopen(State, unopenedSplit);
        if (AncillaInUse)
        {
            unopened.Reopen(Branch, unopenedSplit);
        }

        unopened = null;
    }
}

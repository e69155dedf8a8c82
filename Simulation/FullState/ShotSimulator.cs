using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// Runs one sampled circuit at a time, on state vectors that it reuses. The ancilla is never stored: while it is in use
/// the register is (|0⟩·<see cref="State"/> + |1⟩·<see cref="Branch"/>)/√2.
/// </summary>
internal sealed class ShotSimulator : IShotState, IDisposable
{
    // A round holds the state, its copy and the images of the combination's three factors.
    private const int VectorsForRound = 7;

    private readonly CompiledCircuit circuit;
    private readonly ProductState product;
    private readonly FusedCircuit preparation;
    private readonly ulong seed;
    private readonly SegmentDraw draw = new();
    private readonly LaneShots? lanes;
    private StateVector? opened;

    private RandomStream draws;
    private RandomStream outcomes;
    private readonly Queue<int> forcedOutcomes = [];
    private double weight;
    private bool amplified;

    // Half-steps that are still to be applied to both branches. They wait in case a measurement leaves only one.
    private CompiledSegment? unopened;
    private ulong unopenedSplit;

    public ShotSimulator(CompiledCircuit circuit, StartState start, ulong seed, Kernels kernels)
    {
        int qubits = circuit.Circuits.Qubits;
        this.circuit = circuit;
        this.seed = seed;
        product = start.Product;
        preparation = new FusedCircuit(start.Rotations(), qubits, kernels);
        State = new StateVector(qubits, kernels);
        Branch = StateCount(circuit.Circuits) == 2 ? new StateVector(qubits, kernels) : State;
        lanes = circuit.InLanes ? new LaneShots(circuit, start, seed, kernels) : null;
    }

    /// <summary>The system where the ancilla is |0⟩, measured or absent.</summary>
    public StateVector State { get; }

    /// <summary>The system where the ancilla is |1⟩; the same object as <see cref="State"/> when there is no ancilla.</summary>
    public StateVector Branch { get; }

    /// <summary>Whether the ancilla is entangled with the system, and so is still to be measured.</summary>
    public bool AncillaInUse { get; private set; }

    /// <summary>The chance that every amplified round succeeds, which <see cref="State"/> takes for granted; null with no rounds.</summary>
    public double? SuccessProbability { get; private set; }

    public CancellationToken Cancellation => State.Cancellation;

    public static int StateCount(CircuitFamily circuits) => circuits.Shape.ControlsDraws ? 2 : 1;

    /// <summary>Sets how the coming shots run; neither choice changes their results.</summary>
    public void Configure(int threads, CancellationToken cancellation)
    {
        State.Threads = Branch.Threads = threads;
        State.Cancellation = Branch.Cancellation = cancellation;
    }

    /// <summary>Runs a shot up to its final measurements.</summary>
    /// <param name="forced">The outcomes, ±1, of the ancilla's measurements on the way. They are drawn when it is empty.</param>
    /// <returns>The circuit's weight, relative to μ², times those outcomes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evolve(long shot, ref RandomStream outcomes, ReadOnlySpan<int> forced = default)
    {
        if (lanes is not null)
        {
            AncillaInUse = true;
            return lanes.Evolve(shot, State, Branch);
        }

        Begin(shot, outcomes, forced);
        circuit.Run(this);
        Reopen();
        if (amplified)
        {
            SuccessProbability = State.RealOverlap(PauliString.Identity, State);
            State.Combine(1 / Math.Sqrt(SuccessProbability.Value), 0, State);
        }

        outcomes = this.outcomes;
        return weight;
    }

    /// <summary>Measures the ancilla in X, returns ±1 and leaves the collapsed system in <see cref="State"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int MeasureAncilla(ref RandomStream outcomes, int? forced = null)
    {
        // The norm is measured, not assumed: each collapse would otherwise magnify the rounding error in it.
        double squaredNorm = State.RealOverlap(PauliString.Identity, State);
        double overlap = State.RealOverlap(PauliString.Identity, Branch);
        int outcome = forced ?? (2 * squaredNorm * outcomes.NextDouble() < squaredNorm + overlap ? 1 : -1);
        double scale = 1 / Math.Sqrt(2 * (squaredNorm + (outcome * overlap)));
        State.Combine(scale, outcome * scale, Branch);
        AncillaInUse = false;
        return outcome;
    }

    /// <summary>The register's amplitudes, with qubit q at bit q and an unmeasured ancilla above the system.</summary>
    public Complex[] Amplitudes()
    {
        int size = 1 << State.Qubits;
        var amplitudes = new Complex[AncillaInUse ? 2 * size : size];
        State.CopyTo(amplitudes.AsSpan(0, size));
        if (!AncillaInUse)
        {
            return amplitudes;
        }

        Branch.CopyTo(amplitudes.AsSpan(size));
        return Array.ConvertAll(amplitudes, amplitude => amplitude * Math.Sqrt(0.5));
    }

    public void Dispose()
    {
        State.Dispose();
        Branch.Dispose();
        lanes?.Dispose();
        opened?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IShotState.Apply(FusedCircuit gates)
    {
        Reopen();
        gates.Apply(State);
        if (AncillaInUse)
        {
            gates.Apply(Branch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IShotState.Apply(CompiledSegment segment, SampledGates block)
    {
        Reopen();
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IShotState.MeasureAncilla() =>
        weight *= MeasureAncilla(ref outcomes, forcedOutcomes.TryDequeue(out int forced) ? forced : null);

    // A shot with a failed round counts as zero whatever its state, so only the branch in which all succeed is followed.
    void IShotState.Amplify(BlockEncoding encoding)
    {
        StateMemory.RequireRoom(State.Qubits, VectorsForRound, "The coherent circuit");
        var amplitudes = new Complex[1 << State.Qubits];
        State.CopyTo(amplitudes);
        encoding.ApplyRound(amplitudes);
        State.CopyFrom(amplitudes);
        amplified = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Split(CompiledSegment segment, ReadOnlySpan<Gate> gates, int first, int stride)
    {
        ulong split = 0;
        for (int k = first; k < gates.Length; k += stride)
        {
            split |= segment.Split(gates[k].Pauli);
        }

        return split;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ApplyEach(StateVector state, ReadOnlySpan<Gate> gates, int first, int stride)
    {
        for (int k = first; k < gates.Length; k += stride)
        {
            state.Apply(gates[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(long shot, RandomStream outcomes, ReadOnlySpan<int> forced)
    {
        draws = new RandomStream(seed, shot);
        this.outcomes = outcomes;
        weight = 1;
        AncillaInUse = false;
        unopened = null;
        forcedOutcomes.Clear();
        foreach (int outcome in forced)
        {
            forcedOutcomes.Enqueue(outcome);
        }

        // Every shot begins alike. A copy of that beginning is kept while it is small.
        if (opened is not null)
        {
            State.CopyFrom(opened);
            return;
        }

        State.Prepare(product);
        preparation.Apply(State);
        circuit.Opening.Apply(State);
        if (circuit.Circuits.Compensation is not null && State.Qubits <= FusedCircuit.TileQubits)
        {
            opened = new StateVector(State.Qubits, State.Kernels);
            opened.CopyFrom(State);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

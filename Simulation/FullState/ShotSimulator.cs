using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// Runs one sampled circuit at a time, on state vectors that it reuses. The ancilla is never stored: the register is
/// (|0⟩·<see cref="State"/> + |1⟩·<see cref="Branch"/>)/√2.
/// </summary>
internal sealed class ShotSimulator : IDisposable
{
    private readonly CircuitFamily circuits;
    private readonly CompiledSchedule schedule;
    private readonly ProductState start;
    private readonly ulong seed;
    private readonly SegmentDraw draw = new();
    private readonly LaneShots? lanes;
    private StateVector? opened;

    public ShotSimulator(CompiledSchedule schedule, ProductState start, ulong seed, Kernels kernels)
    {
        circuits = schedule.Circuits;
        this.schedule = schedule;
        this.start = start;
        this.seed = seed;
        State = new StateVector(circuits.Qubits, kernels);
        Branch = StateCount(circuits) == 2 ? new StateVector(circuits.Qubits, kernels) : State;
        lanes = schedule.InLanes ? new LaneShots(schedule, start, seed, kernels) : null;
    }

    /// <summary>The system where the ancilla is |0⟩, measured or absent.</summary>
    public StateVector State { get; }

    /// <summary>The system where the ancilla is |1⟩; the same object as <see cref="State"/> when there is no ancilla.</summary>
    public StateVector Branch { get; }

    /// <summary>The chance that every round of a coherent circuit succeeds, which <see cref="State"/> takes for granted.</summary>
    public double SuccessProbability { get; private set; } = 1;

    /// <summary>Whether the circuit ends with its ancilla still to be measured.</summary>
    public bool EndsWithAncilla => circuits.Kind == CircuitKind.Hadamard;

    public static int StateCount(CircuitFamily circuits) => circuits.Kind.ControlsDraws() ? 2 : 1;

    /// <summary>Sets how the coming shots run; neither choice changes their results.</summary>
    public void Configure(int threads, CancellationToken cancellation)
    {
        State.Threads = Branch.Threads = threads;
        State.Cancellation = Branch.Cancellation = cancellation;
    }

    /// <summary>Runs a shot up to its final measurements, and returns the product of its signs and mid-circuit outcomes.</summary>
    /// <param name="forcedOutcomes">The reset circuit's outcomes, ±1 per segment; they are drawn when it is empty.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Evolve(long shot, ref RandomStream outcomes, ReadOnlySpan<int> forcedOutcomes = default)
    {
        if (circuits.Block is not null)
        {
            EvolveThroughRounds();
            return 1;
        }

        if (lanes is not null)
        {
            lanes.Evolve(shot, State, Branch);
            return 1;
        }

        var random = new RandomStream(seed, shot);
        Open();
        if (EndsWithAncilla)
        {
            Branch.CopyFrom(State);
        }

        int sign = 1;
        for (long segment = 0; segment < circuits.Schedule.Segments; segment++)
        {
            State.Cancellation.ThrowIfCancellationRequested();
            circuits.Compensation?.Draw(ref random, draw);
            switch (circuits.Kind)
            {
                case CircuitKind.Hadamard:
                    RunSegment(State, [draw.OnZero], segment);
                    RunSegment(Branch, [draw.OnOne], segment);
                    break;
                case CircuitKind.Reset:
                    ulong split = Advance(State, [draw.OnZero, draw.OnOne], segment);
                    Branch.CopyFrom(State);
                    State.Apply(draw.OnZero);
                    Branch.Apply(draw.OnOne);
                    sign *= MeasureAncilla(ref outcomes, forcedOutcomes.IsEmpty ? null : forcedOutcomes[(int)segment]);
                    schedule.Reopen(State, split);
                    break;
                default:
                    RunSegment(State, CollectionsMarshal.AsSpan(draw.Direct), segment);
                    sign *= draw.Sign;
                    break;
            }
        }

        schedule.Finish(State);
        if (EndsWithAncilla)
        {
            schedule.Finish(Branch);
        }

        return sign;
    }

    /// <summary>Measures the ancilla in X, returns ±1 and leaves the collapsed system in <see cref="State"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int MeasureAncilla(ref RandomStream outcomes, int? forced = null)
    {
        // The norm is measured, not assumed: each collapse would otherwise magnify the rounding error in it.
        double squaredNorm = State.RealOverlap(PauliString.Identity, State),
            overlap = State.RealOverlap(PauliString.Identity, Branch);
        int outcome = forced ?? (2 * squaredNorm * outcomes.NextDouble() < squaredNorm + overlap ? 1 : -1);
        double scale = 1 / Math.Sqrt(2 * (squaredNorm + (outcome * overlap)));
        State.Combine(scale, outcome * scale, Branch);
        return outcome;
    }

    /// <summary>The register's amplitudes, with qubit q at bit q and an unmeasured ancilla above the system.</summary>
    public Complex[] Amplitudes()
    {
        int size = 1 << circuits.Qubits;
        var amplitudes = new Complex[EndsWithAncilla ? 2 * size : size];
        State.CopyTo(amplitudes.AsSpan(0, size));
        if (!EndsWithAncilla)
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

    // Every shot begins alike. A copy of that beginning is kept while it is small.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open()
    {
        if (opened is not null)
        {
            State.CopyFrom(opened);
            return;
        }

        State.Prepare(start);
        schedule.Open(State);
        if (circuits.Compensation is not null && circuits.Qubits <= FusedCircuit.TileQubits)
        {
            opened = new StateVector(State.Qubits, State.Kernels);
            opened.CopyFrom(State);
        }
    }

    // A shot with a failed round counts as zero whatever its state, so only the branch in which all succeed is followed.
    private void EvolveThroughRounds()
    {
        StateMemory.RequireRoom(circuits.Qubits, MeanEvolution.Vectors(circuits, 0) + 1, "--circuit coherent");
        State.CopyFrom(MeanEvolution.Evolve(circuits, start, State.Cancellation));
        SuccessProbability = State.RealOverlap(PauliString.Identity, State);
        State.Combine(1 / Math.Sqrt(SuccessProbability), 0, State);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunSegment(StateVector state, ReadOnlySpan<SampledGate> gates, long segment)
    {
        ulong split = Advance(state, gates, segment);
        foreach (ref readonly SampledGate gate in gates)
        {
            state.Apply(gate);
        }

        schedule.Reopen(state, split);
    }

    /// <summary>Applies the fixed gates that come before these sampled ones, and returns the edge gates that are left for after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Advance(StateVector state, ReadOnlySpan<SampledGate> gates, long segment)
    {
        if (segment < circuits.Schedule.FirstWithCore)
        {
            return 0;
        }

        if (segment == circuits.Schedule.Segments - 1)
        {
            schedule.Close(state);
            return 0;
        }

        ulong split = 0;
        foreach (ref readonly SampledGate gate in gates)
        {
            split |= schedule.Split(gate.Pauli);
        }

        schedule.Advance(state, split);
        return split;
    }
}

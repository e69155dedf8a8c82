using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// A Trotter schedule as fused gates. Between two segments the edge half-steps are merged, except those that a sampled
/// gate keeps apart. Immutable, so threads may share it.
/// </summary>
internal sealed class CompiledSchedule
{
    private readonly FusedCircuit opening, closing, step, core, last;
    private readonly Edge[] edges;
    private readonly bool fitsInCache;

    public CompiledSchedule(CircuitFamily circuits, Kernels kernels)
    {
        Circuits = circuits;
        TrotterSchedule schedule = circuits.Schedule;
        bool sampled = circuits.Compensation is not null;
        fitsInCache = circuits.Qubits <= FusedCircuit.TileQubits;
        opening = Compile([.. schedule.Once, .. schedule.Edge]);
        closing = Compile(schedule.Edge);
        core = Compile(schedule.Core);
        last = Compile(schedule.Last);
        step = schedule.Edge.Length == 0 || schedule.Segments == 1 ? core : Compile([.. schedule.Core, .. Scaled(schedule.Edge, 2)]);
        edges = [.. RotationGroup.Fuse(sampled ? schedule.Edge : [], kernels.LaneBits).Select(group =>
            new Edge(group, Compile(group.Rotations), Compile(Scaled(group.Rotations, fitsInCache ? 2 : -1))))];

        FusedCircuit Compile(IEnumerable<PauliRotation> rotations) => new(rotations, circuits.Qubits, kernels);
    }

    public CircuitFamily Circuits { get; }

    /// <summary>The length of the flags that <see cref="MarkSplit"/> sets.</summary>
    public int EdgeCount => edges.Length;

    /// <summary>Applies all that comes before the first segment's core.</summary>
    public void Open(StateVector state) => opening.Apply(state);

    /// <summary>Applies the last segment, up to its sampled gates.</summary>
    public void Close(StateVector state)
    {
        core.Apply(state);
        closing.Apply(state);
    }

    /// <summary>Applies what follows the last segment's sampled gates.</summary>
    public void Finish(StateVector state) => last.Apply(state);

    /// <summary>Flags the edge gates that cannot pass a sampled gate on this Pauli.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkSplit(in PauliString pauli, Span<bool> split)
    {
        for (int k = 0; k < edges.Length; k++)
        {
            split[k] |= !edges[k].Group.CommutesWith(pauli);
        }
    }

    /// <summary>Applies a segment up to its sampled gates, and those of the next one's opening gates that are not split off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(StateVector state, ReadOnlySpan<bool> split)
    {
        // Beyond the cache it is cheaper to apply everything tile by tile and then take back the few split half-steps.
        bool edgeByEdge = fitsInCache && split.Contains(true);
        (edgeByEdge ? core : step).Apply(state);
        for (int k = 0; k < edges.Length; k++)
        {
            if (edgeByEdge)
            {
                (split[k] ? edges[k].Half : edges[k].MergedOrInverse).Apply(state);
            }
            else if (split[k])
            {
                edges[k].MergedOrInverse.Apply(state);
            }
        }
    }

    /// <summary>Applies the opening gates that <see cref="Advance"/> left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reopen(StateVector state, ReadOnlySpan<bool> split)
    {
        for (int k = 0; k < edges.Length; k++)
        {
            if (split[k])
            {
                edges[k].Half.Apply(state);
            }
        }
    }

    private static IEnumerable<PauliRotation> Scaled(IEnumerable<PauliRotation> rotations, double factor) =>
        rotations.Select(rotation => rotation.Scaled(factor));

    /// <param name="MergedOrInverse">Two half-steps when the state fits in the cache, else the half-step's inverse.</param>
    private readonly record struct Edge(RotationGroup Group, FusedCircuit Half, FusedCircuit MergedOrInverse);
}

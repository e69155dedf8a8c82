using System.Numerics;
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
    private readonly FusedCircuit opening,
        closing,
        step,
        core,
        last;

    // For each edge gate its half-step, and then two half-steps when the state fits in the cache, else the half-step's inverse.
    private readonly FusedCircuit[][] edges;

    // Gates 64 apart share a flag. Splitting one that could have merged costs time, but changes nothing.
    private readonly (ulong X, ulong Z, ulong Flag)[] edgeRotations;
    private readonly bool fitsInCache;

    public CompiledSchedule(CircuitFamily circuits, Kernels kernels)
    {
        Circuits = circuits;
        InLanes = LaneShots.Suit(circuits);
        TrotterSchedule schedule = InLanes ? LaneShots.Widened(circuits.Schedule, kernels) : circuits.Schedule;
        int qubits = circuits.Qubits + (InLanes ? kernels.LaneBits : 0);
        bool sampled = circuits.Compensation is not null;
        fitsInCache = qubits <= FusedCircuit.TileQubits;
        opening = Compile([.. schedule.Once, .. schedule.Edge]);
        closing = Compile(schedule.Edge);
        core = Compile(schedule.Core);
        last = Compile(schedule.Last);
        step =
            schedule.Edge.Length == 0 || schedule.Segments == 1
                ? core
                : Compile([.. schedule.Core, .. Scaled(schedule.Edge, 2)]);
        List<RotationGroup> groups = RotationGroup.Fuse(sampled ? schedule.Edge : [], kernels.LaneBits);
        edges =
        [
            .. groups.Select(group =>
                new[] { Compile(group.Rotations), Compile(Scaled(group.Rotations, fitsInCache ? 2 : -1)) }
            ),
        ];
        edgeRotations =
        [
            .. groups.SelectMany(
                (group, k) => group.Rotations.Select(gate => (gate.Pauli.XMask, gate.Pauli.ZMask, 1UL << (k % 64)))
            ),
        ];

        FusedCircuit Compile(IEnumerable<PauliRotation> rotations) => new(rotations, qubits, kernels);
    }

    public CircuitFamily Circuits { get; }

    /// <summary>Whether the gates are for the wider state of <see cref="LaneShots"/>.</summary>
    public bool InLanes { get; }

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

    /// <summary>Bit k is set when edge gate k cannot pass a sampled gate on this Pauli.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Split(in PauliString pauli)
    {
        // No branch depends on the Pauli, which is random and would be mispredicted.
        (ulong x, ulong z, ulong split) = (pauli.XMask, pauli.ZMask, 0);
        foreach ((ulong edgeX, ulong edgeZ, ulong flag) in edgeRotations)
        {
            split |= flag * (ulong.PopCount((x & edgeZ) ^ (z & edgeX)) & 1);
        }

        return split;
    }

    /// <summary>Applies a segment up to its sampled gates, and those of the next one's opening gates that are not split off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(StateVector state, ulong split)
    {
        // Beyond the cache it is cheaper to apply everything tile by tile and then take back the few split half-steps.
        bool edgeByEdge = fitsInCache && split != 0;
        (edgeByEdge ? core : step).Apply(state);
        for (int k = 0; split != 0 && k < edges.Length; k++)
        {
            int isSplit = (int)(split >> (k % 64)) & 1;
            if (edgeByEdge || isSplit == 1)
            {
                edges[k][edgeByEdge ? 1 - isSplit : 1].Apply(state);
            }
        }
    }

    /// <summary>Applies the opening gates that <see cref="Advance"/> left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reopen(StateVector state, ulong split)
    {
        for (; split != 0; split &= split - 1)
        {
            for (int k = BitOperations.TrailingZeroCount(split); k < edges.Length; k += 64)
            {
                edges[k][0].Apply(state);
            }
        }
    }

    private static IEnumerable<PauliRotation> Scaled(IEnumerable<PauliRotation> rotations, double factor) =>
        rotations.Select(rotation => rotation.Scaled(factor));
}

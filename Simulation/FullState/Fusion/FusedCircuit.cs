using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// A fixed list of rotations, fused into gates and cut into stages. A stage applies all its gates to one cache-sized
/// tile before it moves to the next. Immutable, so threads may share it.
/// </summary>
internal sealed unsafe class FusedCircuit
{
    /// <summary>A tile holds 2^15 amplitudes, or 512 kB, which fits a core's second-level cache.</summary>
    public const int TileQubits = 15;

    // Tiles are made of runs of 16 kB or more, which the prefetcher can follow.
    private const int RunQubits = 10;

    // A stage stops looking for more gates once it has put off this many.
    private const int LookAhead = 64;

    private readonly int qubits;
    private readonly Kernels kernels;
    private readonly Stage[] stages;
    private readonly Complex phase = Complex.One;

    /// <param name="rotations">In the order applied.</param>
    public FusedCircuit(IEnumerable<PauliRotation> rotations, int qubits, Kernels kernels)
    {
        this.qubits = qubits;
        this.kernels = kernels;
        var waiting = new LinkedList<(FusedGate Gate, ulong Support)>();
        foreach (RotationGroup group in RotationGroup.Fuse(rotations, kernels.LaneBits))
        {
            var gate = new FusedGate(group.Rotations, kernels.LaneBits);
            waiting.AddLast((gate, group.Support));
            phase *= gate.Phase;
        }

        Gates = waiting.Count;
        List<Stage> cut = [];
        while (waiting.Count > 0)
        {
            cut.Add(TakeStage(waiting));
        }

        stages = [.. cut];
    }

    /// <summary>How many gates are left after fusion.</summary>
    public int Gates { get; }

    /// <summary>Applies the rotations in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(StateVector state)
    {
        foreach (Stage stage in stages)
        {
            if (stage.TileBits == 0)
            {
                ApplyToTile(state, stage, 0);
            }
            else
            {
                ApplyToTiles(state, stage);
            }
        }

        state.Phase *= phase;
    }

    /// <summary>Applies the rotations in place, to amplitudes whose index has qubit q at bit q.</summary>
    public void Apply(Complex[] amplitudes)
    {
        using var state = new StateVector(qubits, kernels);
        state.CopyFrom(amplitudes);
        Apply(state);
        state.CopyTo(amplitudes);
    }

    private static IEnumerable<ulong> LowBits(int count) =>
        Enumerable.Range(0, Math.Max(0, count)).Select(bit => 1UL << bit);

    private Stage TakeStage(LinkedList<(FusedGate Gate, ulong Support)> waiting)
    {
        int rank = Math.Max(0, Math.Min(qubits, TileQubits) - kernels.LaneBits);
        var tile = new BitSpace(LowBits(qubits <= TileQubits ? rank : RunQubits - kernels.LaneBits));
        List<FusedGate> gates = [];
        ulong blocked = 0;
        int putOff = 0;
        for (var node = waiting.First; node is not null && putOff < LookAhead; )
        {
            var next = node.Next;
            (FusedGate gate, ulong support) = node.Value;
            if (
                (support & blocked) == 0
                && new BitSpace(tile.Basis.Concat(gate.BlockFlips.Basis)) is var wider
                && wider.Rank <= rank
            )
            {
                tile = wider;
                gates.Add(gate);
                waiting.Remove(node);
            }
            else
            {
                blocked |= support;
                putOff++;
            }

            node = next;
        }

        for (int bit = 0; tile.Rank < rank; bit++)
        {
            tile = new BitSpace(tile.Basis.Append(1UL << bit));
        }

        return new Stage(
            [.. gates.Select(gate => new GateSweep(gate, tile, kernels))],
            (ulong)(kernels.Blocks(qubits) - 1) & ~tile.Pivots
        );
    }

    private static void ApplyToTiles(StateVector state, Stage stage) =>
        state.InParallel(1 << BitOperations.PopCount(stage.TileBits), tile =>
        {
            ulong origin = 0;
            for (ulong bits = stage.TileBits; bits != 0; bits &= bits - 1, tile >>= 1)
            {
                origin |= (ulong)(tile & 1) << BitOperations.TrailingZeroCount(bits);
            }

            state.Touch(origin, ~stage.TileBits);
            ApplyToTile(state, stage, origin);
        });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ApplyToTile(StateVector state, Stage stage, ulong origin)
    {
        foreach (GateSweep sweep in stage.Sweeps)
        {
            sweep.Apply(state.Data, origin);
        }
    }

    /// <param name="TileBits">The bits of a block's index that tell the tiles apart.</param>
    private readonly record struct Stage(GateSweep[] Sweeps, ulong TileBits);
}

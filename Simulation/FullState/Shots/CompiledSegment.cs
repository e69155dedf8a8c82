using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>
/// Fixed gates and the half-steps that follow them, as fused gates. The half-steps are applied merged with the next
/// segment's, except those that a sampled gate keeps apart. Immutable, so threads may share it.
/// </summary>
internal sealed class CompiledSegment
{
    private const int Flags = 64;

    private readonly FusedCircuit core;
    private readonly FusedCircuit coreAndMergedEdge;
    private readonly EdgeGate[] edgeGates;

    // Gates 64 apart share a flag. Splitting one that could have merged costs time, but changes nothing.
    private readonly (ulong X, ulong Z, ulong Flag)[] edgeRotations;

    // With a few gates split, the edge goes either gate by gate, or all merged and those few are then taken back.
    private readonly bool goesGateByGate;

    // With more gates split than this, it is faster to merge none.
    private readonly double mostSplit;
    private readonly FusedCircuit wholeClosing;
    private readonly FusedCircuit wholeOpening;

    /// <param name="core">The fixed gates, and <paramref name="compiledCore"/> the same when fused.</param>
    /// <param name="seam">What takes the place of the block's own half-steps, if anything does.</param>
    public CompiledSegment(
        PauliRotation[] core,
        FusedCircuit compiledCore,
        SampledGates block,
        EdgePart[]? seam,
        GateCompiler compiler
    )
    {
        this.core = compiledCore;
        PauliRotation[] merged = [.. seam?.SelectMany(part => part.Merged) ?? block.FixedRotations];
        coreAndMergedEdge = merged.Length == 0 ? compiledCore : compiler.Compile([.. core, .. merged]);

        EdgePart[] parts = block.Compensation is null ? [] : seam ?? PartsOf(block, compiler);
        edgeRotations = [.. parts.SelectMany(FlaggedPaulis).Distinct()];
        (FusedCircuit Closing, FusedCircuit Opening)[] sides = Array.ConvertAll(parts, part =>
            CompileSides(part.Closing, part.Opening, compiler)
        );
        (wholeClosing, wholeOpening) = sides is [var only]
            ? only
            : CompileSides(
                [.. parts.SelectMany(part => part.Closing)],
                [.. parts.SelectMany(part => part.Opening)],
                compiler
            );

        // A split costs one more gate when the edge goes gate by gate, and two when it is taken back.
        double perGate = sides.Select(side => side.Opening.Cost).DefaultIfEmpty(1).Average();
        double gateByGate = compiledCore.Cost + sides.Sum(side => side.Closing.Cost);
        goesGateByGate = compiler.FitsInCache && gateByGate <= coreAndMergedEdge.Cost + (2 * perGate);
        double unmerged = compiledCore.Cost + wholeClosing.Cost + wholeOpening.Cost;
        double splitsThatPay = goesGateByGate
            ? (unmerged - gateByGate) / perGate
            : (unmerged - coreAndMergedEdge.Cost) / (2 * perGate);
        mostSplit = Math.Max(0, splitsThatPay);

        edgeGates = new EdgeGate[parts.Length];
        foreach ((int k, EdgePart part) in parts.Index())
        {
            IEnumerable<PauliRotation> inverse = Enumerable.Reverse(part.Opening).Select(gate => gate.Scaled(-1));
            FusedCircuit mergedOrInverse = compiler.Compile(goesGateByGate ? part.Merged : inverse);
            edgeGates[k] = new EdgeGate(sides[k].Closing, sides[k].Opening, mergedOrInverse);
        }
    }

    /// <summary>Bit k is set when edge gate k cannot move past a sampled gate on this Pauli.</summary>
    [MethodImpl(Jit.Inline)]
    public ulong Split(in PauliString pauli)
    {
        // No branch depends on the Pauli, which is random and would be mispredicted.
        ulong x = pauli.XMask;
        ulong z = pauli.ZMask;
        ulong split = 0;
        foreach ((ulong edgeX, ulong edgeZ, ulong flag) in edgeRotations)
        {
            split |= flag * (ulong.PopCount((x & edgeZ) ^ (z & edgeX)) & 1);
        }

        return split;
    }

    /// <summary>Applies the core and the closing half-steps, with the opening ones that are not split off.</summary>
    [MethodImpl(Jit.Hot)]
    public void Advance(StateVector state, ulong split)
    {
        if (MergesNone(split))
        {
            core.Apply(state);
            wholeClosing.Apply(state);
            return;
        }

        if (split != 0 && goesGateByGate)
        {
            core.Apply(state);
            for (int k = 0; k < edgeGates.Length; k++)
            {
                (IsSplit(split, k) ? edgeGates[k].Closing : edgeGates[k].MergedOrInverse).Apply(state);
            }

            return;
        }

        coreAndMergedEdge.Apply(state);
        for (int k = 0; split != 0 && k < edgeGates.Length; k++)
        {
            if (IsSplit(split, k))
            {
                edgeGates[k].MergedOrInverse.Apply(state);
            }
        }
    }

    /// <summary>Applies the opening half-steps that <see cref="Advance"/> left out.</summary>
    [MethodImpl(Jit.Hot)]
    public void Reopen(StateVector state, ulong split)
    {
        if (MergesNone(split))
        {
            wholeOpening.Apply(state);
            return;
        }

        for (; split != 0; split &= split - 1)
        {
            for (int k = BitOperations.TrailingZeroCount(split); k < edgeGates.Length; k += Flags)
            {
                edgeGates[k].Opening.Apply(state);
            }
        }
    }

    private static bool IsSplit(ulong split, int gate) => ((split >> (gate % Flags)) & 1) != 0;

    /// <summary>The block's own half-steps, with one part for each gate that they fuse to.</summary>
    private static EdgePart[] PartsOf(SampledGates block, GateCompiler compiler)
    {
        // The half-steps commute, so those that share a Pauli add up to one.
        ILookup<PauliString, double> closingAngles = block.Closing.ToLookup(gate => gate.Pauli, gate => gate.Angle);
        ILookup<PauliString, double> openingAngles = block.Opening.ToLookup(gate => gate.Pauli, gate => gate.Angle);
        EdgePart PartOf(RotationGroup group)
        {
            PauliRotation[] closing = [.. group.Rotations];
            PauliRotation[] opening = Array.ConvertAll(closing, gate =>
                gate with
                {
                    Angle = openingAngles[gate.Pauli].Sum(),
                }
            );
            return new EdgePart(closing, opening, HalfSteps.Merge(closing, opening));
        }

        return
        [
            .. compiler.Group(closingAngles.Select(same => new PauliRotation(same.Key, same.Sum()))).Select(PartOf),
        ];
    }

    /// <summary>Paulis with which a sampled gate must commute for a part to merge, each with the part's flag.</summary>
    private static IEnumerable<(ulong X, ulong Z, ulong Flag)> FlaggedPaulis(EdgePart part, int index)
    {
        // A Pauli that commutes with some others also commutes with their products, which are left out.
        ulong flag = 1UL << (index % Flags);
        foreach (IGrouping<ulong, PauliRotation> sameFlip in part.Opening.GroupBy(rotation => rotation.Pauli.XMask))
        {
            ulong firstZ = sameFlip.First().Pauli.ZMask;
            yield return (sameFlip.Key, firstZ, flag);
            foreach (ulong z in new BitSpace(sameFlip.Select(rotation => rotation.Pauli.ZMask ^ firstZ)).Basis)
            {
                yield return (0, z, flag);
            }
        }
    }

    private static (FusedCircuit Closing, FusedCircuit Opening) CompileSides(
        PauliRotation[] closing,
        PauliRotation[] opening,
        GateCompiler compiler
    )
    {
        FusedCircuit closes = compiler.Compile(closing);
        return (closes, opening.SequenceEqual(closing) ? closes : compiler.Compile(opening));
    }

    [MethodImpl(Jit.Inline)]
    private bool MergesNone(ulong split) => BitOperations.PopCount(split) > mostSplit;

    /// <param name="MergedOrInverse">
    /// Both half-steps when the edge goes gate by gate, else the inverse of the opening one.
    /// </param>
    private readonly record struct EdgeGate(FusedCircuit Closing, FusedCircuit Opening, FusedCircuit MergedOrInverse);
}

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
    private readonly bool fitsInCache;

    /// <param name="core">The fixed gates, and <paramref name="compiledCore"/> the same when fused.</param>
    public CompiledSegment(PauliRotation[] core, FusedCircuit compiledCore, SampledGates block, GateCompiler compiler)
    {
        fitsInCache = compiler.FitsInCache;
        this.core = compiledCore;
        coreAndMergedEdge =
            block.Closing.Length == 0 ? compiledCore : compiler.Compile([.. core, .. block.FixedRotations]);

        // The half-steps commute, so those that share a Pauli add up to one.
        ILookup<PauliString, double> closingAngles = block.Closing.ToLookup(gate => gate.Pauli, gate => gate.Angle);
        ILookup<PauliString, double> openingAngles = block.Opening.ToLookup(gate => gate.Pauli, gate => gate.Angle);
        IEnumerable<PauliRotation> closing = closingAngles.Select(same => new PauliRotation(same.Key, same.Sum()));
        List<RotationGroup> groups = block.Compensation is null ? [] : compiler.Group(closing);
        edgeGates = new EdgeGate[groups.Count];
        List<(ulong X, ulong Z, ulong Flag)> flagged = [];
        for (int k = 0; k < groups.Count; k++)
        {
            IReadOnlyList<PauliRotation> halfStep = groups[k].Rotations;
            PauliRotation[] opening =
            [
                .. halfStep.Select(gate => gate with { Angle = openingAngles[gate.Pauli].Sum() }),
            ];
            edgeGates[k] = EdgeGate.Of([.. halfStep], opening, compiler);

            // A Pauli that commutes with some others also commutes with their products, which are left out.
            ulong flag = 1UL << (k % Flags);
            foreach (IGrouping<ulong, PauliRotation> sameFlip in halfStep.GroupBy(rotation => rotation.Pauli.XMask))
            {
                ulong firstZ = sameFlip.First().Pauli.ZMask;
                var differences = new BitSpace(sameFlip.Select(rotation => rotation.Pauli.ZMask ^ firstZ));
                flagged.Add((sameFlip.Key, firstZ, flag));
                flagged.AddRange(differences.Basis.Select(z => (0UL, z, flag)));
            }
        }

        edgeRotations = [.. flagged.Distinct()];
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
        if (split != 0 && fitsInCache)
        {
            core.Apply(state);
            for (int k = 0; k < edgeGates.Length; k++)
            {
                (IsSplit(split, k) ? edgeGates[k].Closing : edgeGates[k].MergedOrInverse).Apply(state);
            }

            return;
        }

        // Beyond the cache it is cheaper to apply everything tile by tile and then take back the few split half-steps.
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
        for (; split != 0; split &= split - 1)
        {
            for (int k = BitOperations.TrailingZeroCount(split); k < edgeGates.Length; k += Flags)
            {
                edgeGates[k].Opening.Apply(state);
            }
        }
    }

    private static bool IsSplit(ulong split, int gate) => ((split >> (gate % Flags)) & 1) != 0;

    /// <param name="MergedOrInverse">
    /// Both half-steps when the state fits in the cache, else the inverse of the opening one.
    /// </param>
    private readonly record struct EdgeGate(FusedCircuit Closing, FusedCircuit Opening, FusedCircuit MergedOrInverse)
    {
        public static EdgeGate Of(PauliRotation[] closing, PauliRotation[] opening, GateCompiler compiler)
        {
            FusedCircuit closes = compiler.Compile(closing);
            FusedCircuit opens = opening.SequenceEqual(closing) ? closes : compiler.Compile(opening);
            IEnumerable<PauliRotation> third = compiler.FitsInCache
                ? HalfSteps.Merge(closing, opening)
                : opening.Select(rotation => rotation.Scaled(-1));
            return new EdgeGate(closes, opens, compiler.Compile(third));
        }
    }
}

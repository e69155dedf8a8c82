using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Where one step of a formula meets the next on the same bonds. A schedule merges only half-steps that commute. A
/// simulator can merge more, since all that lies on one bond is a single matrix. So the step's core is cut into a
/// head, a middle and a tail, and the tail of each step joins the head of the next.
/// </summary>
/// <param name="AfterHead">The middle and the tail.</param>
/// <param name="Parts">What closes a step and what opens the next. They share no qubit.</param>
internal sealed record Seam(PauliRotation[] Head, PauliRotation[] Middle, PauliRotation[] AfterHead, EdgePart[] Parts)
{
    /// <summary>Null when nothing of the core can merge with the next step.</summary>
    /// <param name="closing">The half-steps after the core, and <paramref name="opening"/> those before it.</param>
    /// <param name="draws">Whether gates are drawn between the steps.</param>
    public static Seam? Find(PauliRotation[] opening, PauliRotation[] core, PauliRotation[] closing, bool draws)
    {
        var bonds = new Bonds();
        if (bonds.TakeLeading(opening, mayPair: true).Left.Count > 0)
        {
            return draws ? null : AtFirstDiagonal(opening, core, closing);
        }

        (List<PauliRotation> head, List<PauliRotation> rest) = bonds.TakeLeading(core, mayPair: true);
        rest.Reverse();
        (List<PauliRotation> tail, List<PauliRotation> middle) = bonds.TakeLeading(rest, mayPair: false);
        if (!tail.Exists(rotation => rotation.Pauli.Weight == 2))
        {
            return null;
        }

        tail.Reverse();
        middle.Reverse();
        ILookup<ulong, PauliRotation> closes = tail.Concat(closing).ToLookup(bonds.BondOf);
        ILookup<ulong, PauliRotation> opens = opening.Concat(head).ToLookup(bonds.BondOf);
        IEnumerable<EdgePart> parts = closes
            .Concat(opens)
            .Select(bond => bond.Key)
            .Distinct()
            .Select(bond => new EdgePart([.. closes[bond]], [.. opens[bond]], [.. closes[bond], .. opens[bond]]));
        return new Seam([.. head], [.. middle], [.. middle, .. tail], [.. parts]);
    }

    /// <summary>
    /// For half-steps on overlapping bonds, such as a layer of XX. Cut at its diagonal layer, a step has all its flips
    /// side by side, where more of them join. They make a single part, which any draw would split.
    /// </summary>
    private static Seam? AtFirstDiagonal(PauliRotation[] opening, PauliRotation[] core, PauliRotation[] closing)
    {
        int cut = Array.FindIndex(core, rotation => rotation.Pauli.XMask == 0);
        if (cut <= 0 || Array.Exists(core, rotation => rotation.Pauli.Weight > 2))
        {
            return null;
        }

        PauliRotation[] head = core[..cut];
        PauliRotation[] rest = core[cut..];
        var whole = new EdgePart(closing, [.. opening, .. head], [.. HalfSteps.Merge(closing, opening), .. head]);
        return new Seam(head, rest, rest, [whole]);
    }

    /// <summary>Pairs of qubits that do not overlap.</summary>
    private sealed class Bonds
    {
        private readonly List<ulong> pairs = [];

        /// <summary>The pair that a rotation touches, or else its own qubits.</summary>
        public ulong BondOf(PauliRotation rotation)
        {
            ulong support = BondRuns.SupportOf(rotation);
            return pairs.FirstOrDefault(pair => (pair & support) != 0, support);
        }

        /// <summary>Takes the rotations on one pair or one qubit that can be moved to the front.</summary>
        /// <param name="mayPair">Whether a rotation on two qubits that have no pair yet makes one of them.</param>
        public (List<PauliRotation> Taken, List<PauliRotation> Left) TakeLeading(
            IEnumerable<PauliRotation> rotations,
            bool mayPair
        )
        {
            List<PauliRotation> taken = [];
            List<PauliRotation> left = [];
            ulong blocked = 0;
            foreach (PauliRotation[] run in BondRuns.Of([.. rotations]))
            {
                ulong support = BondRuns.SupportOf(run);
                int weight = BitOperations.PopCount(support);
                bool isFree = (support & blocked) == 0;
                if (isFree && mayPair && weight == 2 && pairs.TrueForAll(pair => (pair & support) == 0))
                {
                    pairs.Add(support);
                }

                if (isFree && (weight < 2 || pairs.Contains(support)))
                {
                    taken.AddRange(run);
                }
                else
                {
                    left.AddRange(run);
                    blocked |= support;
                }
            }

            return (taken, left);
        }
    }
}

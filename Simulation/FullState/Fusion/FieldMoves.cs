using System.Numerics;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Gathers one-qubit rotations in few bonds. A field that flips its qubit makes its bond a dense 4×4 matrix, at twice
/// the cost, but a bond that is dense already takes more fields for nothing. A field between two bonds may join either.
/// </summary>
internal sealed class FieldMoves(List<RotationGroup> groups, Fuser fuser)
{
    /// <summary>Changes the list in place, and keeps its product.</summary>
    public void Apply()
    {
        for (int index = 0; index < groups.Count; index++)
        {
            RotationGroup group = groups[index];
            if (group.HasCoupling && BitOperations.PopCount(group.Support) == 2)
            {
                Shed(index);
            }
            else if (!group.HasCoupling && group.Flipped == 0 && TryShedAll(index))
            {
                groups.RemoveAt(index--);
            }
        }
    }

    /// <summary>
    /// New groups to apply in place of one. Where the fields of one qubit at one end are all that makes a bond
    /// dense, they are cheaper as a gate of their own.
    /// </summary>
    public static RotationGroup[] WithLoneFieldsApart(RotationGroup group, Fuser fuser)
    {
        PauliRotation[] rotations = [.. group.Rotations];
        (int first, int end) = Inner(rotations);
        bool isAtOneEnd = first < end && (first == 0) != (end == rotations.Length);
        int cut = first > 0 ? first : end;
        bool comesApart =
            isAtOneEnd
            && BitOperations.IsPow2(BondRuns.SupportOf(first > 0 ? rotations[..cut] : rotations[cut..]))
            && group.Kind == GroupKind.FourByFour
            && !AreDense(rotations[first..end]);
        return comesApart
            ? [fuser.Together(rotations[..cut]), fuser.Together(rotations[cut..])]
            : [fuser.Together(rotations)];
    }

    /// <summary>The range that is left without the fields at both ends.</summary>
    private static (int First, int End) Inner(IReadOnlyList<PauliRotation> rotations) =>
        (rotations.TakeWhile(IsField).Count(), rotations.Count - rotations.Reverse().TakeWhile(IsField).Count());

    private static bool IsField(PauliRotation rotation) => rotation.Pauli.Weight < 2;

    private static bool AreDense(IEnumerable<PauliRotation> onePair) =>
        onePair.Select(rotation => rotation.Pauli.XMask).Where(flip => flip != 0).Distinct().Skip(1).Any();

    /// <summary>Hands the fields at both ends of a bond to dense neighbours, if it is then not dense itself.</summary>
    private void Shed(int index)
    {
        IReadOnlyList<PauliRotation> rotations = groups[index].Rotations;
        (int first, int end) = Inner(rotations);

        // For each rotation, the group that would take it.
        int[] takers = new int[rotations.Count];
        for (int k = 0; k < rotations.Count; k++)
        {
            bool isInner = k >= first && k < end;
            ulong qubit = BondRuns.SupportOf(rotations[k]);
            takers[k] = isInner ? index : DenseNeighbour(index, qubit, k < first ? -1 : 1) ?? index;
        }

        ILookup<int, PauliRotation> taken = rotations.Index().ToLookup(each => takers[each.Index], each => each.Item);
        if (taken.Count > 1 && !AreDense(taken[index]))
        {
            Move(index, taken);
        }
    }

    /// <summary>Hands all of a diagonal of fields to dense neighbours, if each field has one.</summary>
    private bool TryShedAll(int index)
    {
        int TakerOf(ulong qubit) => DenseNeighbour(index, qubit, -1) ?? DenseNeighbour(index, qubit, 1) ?? index;
        ILookup<int, PauliRotation> taken = groups[index]
            .Rotations.ToLookup(field => TakerOf(BondRuns.SupportOf(field)));
        if (taken.Contains(index))
        {
            return false;
        }

        Move(index, taken);
        return true;
    }

    /// <param name="taken">The rotations of the group at this index, by the group that takes them.</param>
    private void Move(int index, ILookup<int, PauliRotation> taken)
    {
        foreach (IGrouping<int, PauliRotation> moved in taken)
        {
            IEnumerable<PauliRotation> own = moved.Key == index ? [] : groups[moved.Key].Rotations;
            groups[moved.Key] = fuser.Together(moved.Key < index ? own.Concat(moved) : moved.Concat(own));
        }
    }

    /// <summary>The nearest group on a qubit in one direction, if it is a dense bond or a lone field.</summary>
    private int? DenseNeighbour(int index, ulong qubit, int direction)
    {
        for (int distance = 1; distance <= Fuser.LookBack; distance++)
        {
            int place = index + (direction * distance);
            if (place < 0 || place >= groups.Count)
            {
                break;
            }

            RotationGroup group = groups[place];
            if ((group.Support & qubit) != 0)
            {
                bool isLoneField = group.Support == qubit && group.Flipped == qubit;
                return group.Kind == GroupKind.FourByFour || isLoneField ? place : null;
            }
        }

        return null;
    }
}

using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Sectors;
using Affinity = TrotterLcu.Simulation.FullState.Fusion.RotationGroup.Affinity;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The ways to gather rotations in groups with the same product. A rotation moves only past those that it commutes
/// with.
/// </summary>
internal sealed class Fuser(Sector sector, int laneBits, CancellationToken cancellation)
{
    /// <summary>
    /// Keeps fusion linear in the number of rotations, yet spans two layers of any chain that fits in memory.
    /// </summary>
    public const int LookBack = 64;

    /// <summary>Joins all that lies on one pair of qubits, and all that makes the same flip.</summary>
    public List<RotationGroup> ByBonds(IEnumerable<PauliRotation> rotations)
    {
        List<RotationGroup> groups = JoinEarlier(BondRuns.Of([.. rotations]).Select(Together));

        // The same on the mirrored circuit lets a small gate join a larger one that comes after it.
        Mirror(groups);
        groups = JoinEarlier(groups);
        Mirror(groups);
        new FieldMoves(groups, this).Apply();
        return groups;
    }

    /// <summary>
    /// Joins only what makes the same flip. It suits layers that have one letter on every bond: where a layer of XX
    /// meets one of YY, every other bond's two rotations can be brought together.
    /// </summary>
    public List<RotationGroup> ByFlips(IEnumerable<PauliRotation> rotations)
    {
        List<RotationGroup> joined = [];
        foreach (RotationGroup group in rotations.Select(Alone))
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                (BestToJoin(joined, group, group.FlipAffinityTo) ?? BringForward(group, joined))
                is RotationGroup earlier
            )
            {
                earlier.Absorb(group);
            }
            else
            {
                joined.Add(group);
            }
        }

        return joined;
    }

    public RotationGroup Alone(PauliRotation rotation) => new(rotation, sector, laneBits);

    /// <summary>One group of rotations that one pass can apply.</summary>
    public RotationGroup Together(IEnumerable<PauliRotation> rotations)
    {
        RotationGroup group = Alone(rotations.First());
        foreach (PauliRotation rotation in rotations.Skip(1))
        {
            group.Absorb(Alone(rotation));
        }

        return group;
    }

    private static void Mirror(List<RotationGroup> groups)
    {
        groups.Reverse();
        groups.ForEach(group => group.Reverse());
    }

    private static RotationGroup? BestToJoin(
        List<RotationGroup> earlier,
        RotationGroup group,
        Func<RotationGroup, Affinity> affinityTo
    )
    {
        RotationGroup? best = null;
        Affinity bestAffinity = Affinity.None;
        for (int k = earlier.Count - 1; k >= Math.Max(0, earlier.Count - LookBack); k--)
        {
            Affinity affinity = affinityTo(earlier[k]);
            if (affinity > bestAffinity)
            {
                best = earlier[k];
                bestAffinity = affinity;
            }

            if (!group.CommutesWith(earlier[k]))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// Finds a group with the same flip behind the last one that this group cannot pass, and moves it past that one.
    /// </summary>
    private static RotationGroup? BringForward(RotationGroup group, List<RotationGroup> earlier)
    {
        int reach = Math.Min(earlier.Count, LookBack);
        int place = earlier.FindLastIndex(earlier.Count - 1, reach, other => other.Flipped == group.Flipped);
        if (place < 0 || group.FlipAffinityTo(earlier[place]) == Affinity.None)
        {
            return null;
        }

        RotationGroup partner = earlier[place];
        int obstacle = earlier.FindLastIndex(other => !group.CommutesWith(other));
        if (obstacle <= place || !earlier[(place + 1)..(obstacle + 1)].TrueForAll(partner.CommutesWith))
        {
            return null;
        }

        earlier.RemoveAt(place);
        earlier.Insert(obstacle, partner);
        return partner;
    }

    private List<RotationGroup> JoinEarlier(IEnumerable<RotationGroup> groups)
    {
        List<RotationGroup> joined = [];
        foreach (RotationGroup group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            if (BestToJoin(joined, group, group.AffinityTo) is RotationGroup earlier)
            {
                earlier.Absorb(group);
            }
            else
            {
                joined.Add(group);
            }
        }

        return joined;
    }
}

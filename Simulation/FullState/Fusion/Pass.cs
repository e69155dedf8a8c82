using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// What one gate will apply: a group of rotations, or a few groups as the factors of a <see cref="TangentGate"/>.
/// </summary>
internal sealed class Pass
{
    /// <summary>
    /// The least that the cosines of one circuit's tangent gates may multiply to. The stored amplitudes grow by its
    /// inverse, and their squares must stay far within the range of single precision.
    /// </summary>
    public const double LeastScale = 1e-6;

    // Nanoseconds for four amplitudes, measured with AVX2. Only their ratios matter.
    private const double DiagonalCost = 0.9;
    private const double HalfPassCost = 0.4;
    private const double RotationCost = 0.65;
    private const double TwoByTwoCost = 0.9;
    private const double FourByFourCost = 2;
    private const double CostPerFactor = 0.4;

    private readonly List<RotationGroup> groups;
    private readonly bool isShared;

    private Pass(RotationGroup group, bool isShared)
    {
        groups = [group];
        this.isShared = isShared;
    }

    /// <summary>An estimate of its time, for comparison with other passes.</summary>
    public double Cost => groups is [RotationGroup only] ? CostAlone(only) : groups.Count * CostPerFactor;

    public static Pass Alone(RotationGroup group) => new(group, isShared: false);

    /// <summary>Whether a bond costs less as a factor, with its diagonal rotations in a shared pass.</summary>
    public static bool IsCheaperApart(RotationGroup bond) =>
        CommutingGate.CanHold(bond.Restricted) && !LeavesHalfAlone(bond);

    /// <summary>Passes with the same product as the groups, in which factors share tangent gates.</summary>
    /// <param name="scale">At most the product of the cosines of the circuit's factors so far.</param>
    public static List<Pass> Share(List<RotationGroup> groups, int laneBits, ref double scale)
    {
        List<Pass> passes = [];
        foreach (RotationGroup group in groups)
        {
            double largestAngle = group.Restricted.Sum(rotation => Math.Abs(rotation.Angle));
            double leastCosine = Math.Cos(Math.Min(largestAngle, Math.PI / 2));
            if (!IsFactor(group) || scale * leastCosine < LeastScale)
            {
                passes.Add(Alone(group));
                continue;
            }

            scale *= leastCosine;
            if (FindRoom(passes, group, laneBits) is Pass earlier)
            {
                earlier.groups.Add(group);
            }
            else
            {
                passes.Add(new Pass(group, isShared: true));
            }
        }

        return passes;
    }

    public FusedGate ToGate(Kernels kernels) =>
        groups is [RotationGroup only]
            ? FusedGate.Of(only.Restricted, kernels)
            : new TangentGate([.. groups.Select(group => group.Restricted)], kernels);

    private static double CostAlone(RotationGroup group)
    {
        IReadOnlyList<MaskedRotation> rotations = group.Restricted;
        return new BitSpace(rotations.Select(rotation => rotation.Pauli.X)).Rank switch
        {
            0 => DiagonalCost,
            1 when LeavesHalfAlone(group) => HalfPassCost,
            1 => rotations.All(rotation => rotation.Pauli.X != 0) ? RotationCost : TwoByTwoCost,
            _ => FourByFourCost,
        };
    }

    /// <summary>Whether its flips cancel on half of the amplitudes or more, as those of XX + YY do.</summary>
    private static bool LeavesHalfAlone(RotationGroup group)
    {
        double[] sizes =
        [
            .. group
                .Restricted.Where(rotation => rotation.Pauli.X != 0)
                .GroupBy(rotation => rotation.Pauli)
                .Select(same => Math.Abs(same.Sum(rotation => rotation.Angle))),
        ];
        return sizes is [double first, double second] ? first == second : sizes.Length > 2;
    }

    /// <summary>Whether a tangent gate can take the group, and would be the faster way.</summary>
    private static bool IsFactor(RotationGroup group)
    {
        ulong flip = group.Restricted[0].Pauli.X;
        return flip != 0
            && group.Restricted.All(rotation => rotation.Pauli.X == flip && rotation.Pauli.IsReal)
            && !LeavesHalfAlone(group);
    }

    /// <summary>The earliest pass that a factor can move to and join.</summary>
    private static Pass? FindRoom(List<Pass> passes, RotationGroup factor, int laneBits)
    {
        Pass? found = null;
        for (int k = passes.Count - 1; k >= Math.Max(0, passes.Count - Fuser.LookBack); k--)
        {
            if (passes[k].HasRoomFor(factor, laneBits))
            {
                found = passes[k];
            }

            if (!passes[k].groups.TrueForAll(factor.CommutesWith))
            {
                break;
            }
        }

        return found;
    }

    private bool HasRoomFor(RotationGroup factor, int laneBits)
    {
        bool MayJoin(RotationGroup other) =>
            factor.CommutesWith(other)
            || (TangentGate.HasOnePauli(factor.Restricted) && TangentGate.HasOnePauli(other.Restricted));

        return isShared
            && groups.Count < TangentGate.MostFactors
            && groups.TrueForAll(MayJoin)
            && TangentGate.CanHold([.. groups.Append(factor).Select(group => group.Restricted[0].Pauli.X)], laneBits);
    }
}

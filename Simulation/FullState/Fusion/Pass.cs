using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>What one gate will apply: a group of rotations, or a few groups of one kind.</summary>
internal sealed class Pass
{
    /// <summary>
    /// The least that the cosines of one circuit's tangent gates may multiply to. The stored amplitudes grow by its
    /// inverse, and their squares must stay far within the range of single precision.
    /// </summary>
    public const double LeastScale = 1e-6;

    // Nanoseconds for four amplitudes, between those measured with AVX2 and AVX-512. Only their ratios matter.
    private const double HalfPassCost = 0.4;
    private const double RotationCost = 0.65;
    private const double PairCost = 0.9;
    private const double FourByFourCost = 1.7;
    private const double CostPerFactor = 0.37;
    private const double TwoBondsCost = 1.15;

    private readonly List<RotationGroup> groups;
    private readonly GroupKind kind;

    private Pass(RotationGroup group, GroupKind kind)
    {
        groups = [group];
        this.kind = kind;
    }

    /// <summary>An estimate of its time, for comparison with other passes.</summary>
    public double Cost =>
        (kind, groups.Count) switch
        {
            (GroupKind.Factor, > 1) => groups.Count * CostPerFactor,
            (GroupKind.Bond, > 1) => TwoBondsCost,
            (GroupKind.Factor or GroupKind.Rotation, _) => RotationCost,
            (GroupKind.HalfPass, _) => HalfPassCost,
            (GroupKind.FourByFour, _) => FourByFourCost,
            _ => PairCost,
        };

    public static Pass Alone(RotationGroup group) => new(group, group.Kind);

    /// <summary>Passes with the same product as the groups, which share gates where they can.</summary>
    /// <param name="scale">At most the product of the cosines of the circuit's factors so far.</param>
    public static List<Pass> Share(List<RotationGroup> groups, int laneBits, ref double scale)
    {
        List<Pass> passes = [];
        foreach (RotationGroup group in groups)
        {
            GroupKind kind = group.Kind;
            if (kind == GroupKind.Factor && !TryScale(group, ref scale))
            {
                kind = GroupKind.Rotation;
            }

            if (kind is GroupKind.Factor or GroupKind.Bond && FindRoom(passes, group, kind, laneBits) is Pass earlier)
            {
                earlier.groups.Add(group);
            }
            else
            {
                passes.Add(new Pass(group, kind));
            }
        }

        return passes;
    }

    /// <summary>The cheapest gate that can hold the product of the groups.</summary>
    public FusedGate ToGate(Kernels kernels)
    {
        if (groups.Count > 1)
        {
            return kind == GroupKind.Bond
                ? new TwoBondGate(groups[0], groups[1], kernels)
                : new TangentGate(groups, kernels);
        }

        IReadOnlyList<MaskedRotation> rotations = groups[0].Restricted;
        CommutingGate? commuting = CommutingGate.CanHold(rotations) ? new CommutingGate(rotations, kernels) : null;
        return commuting is { IsSlowerThanMatrix: false } ? commuting : new MatrixGate(rotations, kernels);
    }

    /// <summary>Multiplies the scale by the factor's least cosine, unless that would make it too small.</summary>
    private static bool TryScale(RotationGroup factor, ref double scale)
    {
        double largestAngle = factor.Restricted.Sum(rotation => Math.Abs(rotation.Angle));
        double scaled = scale * Math.Cos(Math.Min(largestAngle, Math.PI / 2));
        if (scaled < LeastScale)
        {
            return false;
        }

        scale = scaled;
        return true;
    }

    /// <summary>
    /// The earliest pass that a group can move to and join, or else one that can be moved to the end to meet it.
    /// </summary>
    private static Pass? FindRoom(List<Pass> passes, RotationGroup group, GroupKind kind, int laneBits)
    {
        Pass? found = null;
        bool isReached = true;
        for (int k = passes.Count - 1; k >= Math.Max(0, passes.Count - Fuser.LookBack); k--)
        {
            Pass pass = passes[k];
            bool hasRoom = pass.kind == kind && pass.HasRoomFor(group, laneBits);
            if (hasRoom && isReached)
            {
                found = pass;
            }
            else if (hasRoom && found is null && passes[(k + 1)..].All(later => pass.groups.All(later.CommutesWith)))
            {
                passes.RemoveAt(k);
                passes.Add(pass);
                return pass;
            }

            isReached = isReached && pass.CommutesWith(group);
        }

        return found;
    }

    private bool CommutesWith(RotationGroup group) => groups.TrueForAll(group.CommutesWith);

    private bool HasRoomFor(RotationGroup group, int laneBits) =>
        kind == GroupKind.Bond
            ? groups is [RotationGroup first] && TwoBondGate.CanHold(first, group, laneBits)
            : groups.Count < TangentGate.MostFactors && TangentGate.CanHold([.. groups, group], laneBits);
}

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

    // Nanoseconds for four amplitudes, measured with AVX2. Only their ratios matter.
    private const double HalfPassCost = 0.4;
    private const double RotationCost = 0.65;
    private const double PairCost = 0.9;
    private const double FourByFourCost = 2;
    private const double TangentsCost = 1;
    private const double TwoBondsCost = 1.25;

    private readonly List<RotationGroup> groups;
    private readonly Kind kind;

    private Pass(RotationGroup group, Kind kind)
    {
        groups = [group];
        this.kind = kind;
    }

    /// <summary>What a group does, which decides its cost and the gates that it may share.</summary>
    private enum Kind
    {
        /// <summary>It turns amplitudes and their partners, as the factor of a <see cref="TangentGate"/>.</summary>
        Factor,

        /// <summary>It does so with phases, as one half of a <see cref="TwoBondGate"/>.</summary>
        Bond,

        /// <summary>Another rotation with no phases.</summary>
        Rotation,

        /// <summary>Its flips cancel on half of the amplitudes or more, as those of XX + YY do.</summary>
        HalfPass,

        /// <summary>A diagonal, or any other 2×2 matrix.</summary>
        Pair,

        FourByFour,
    }

    /// <summary>An estimate of its time, for comparison with other passes.</summary>
    public double Cost =>
        (kind, groups.Count) switch
        {
            (Kind.Factor, > 1) => TangentsCost,
            (Kind.Bond, > 1) => TwoBondsCost,
            (Kind.Factor or Kind.Rotation, _) => RotationCost,
            (Kind.HalfPass, _) => HalfPassCost,
            (Kind.FourByFour, _) => FourByFourCost,
            _ => PairCost,
        };

    public static Pass Alone(RotationGroup group) => new(group, KindOf(group));

    /// <summary>Whether the group costs no more with a phase that depends on some other qubit.</summary>
    public static bool TakesPhases(RotationGroup group) => KindOf(group) is Kind.Bond or Kind.Pair or Kind.FourByFour;

    /// <summary>Passes with the same product as the groups, which share gates where they can.</summary>
    /// <param name="scale">At most the product of the cosines of the circuit's factors so far.</param>
    public static List<Pass> Share(List<RotationGroup> groups, int laneBits, ref double scale)
    {
        List<Pass> passes = [];
        foreach (RotationGroup group in groups)
        {
            Kind kind = KindOf(group);
            if (kind == Kind.Factor && !TryScale(group, ref scale))
            {
                kind = Kind.Rotation;
            }

            if (kind is Kind.Factor or Kind.Bond && FindRoom(passes, group, kind, laneBits) is Pass earlier)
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
            return kind == Kind.Bond ? new TwoBondGate(groups[0], groups[1], kernels) : new TangentGate(groups, kernels);
        }

        IReadOnlyList<MaskedRotation> rotations = groups[0].Restricted;
        CommutingGate? commuting = CommutingGate.CanHold(rotations) ? new CommutingGate(rotations, kernels) : null;
        return commuting is { IsSlowerThanMatrix: false } ? commuting : new MatrixGate(rotations, kernels);
    }

    private static Kind KindOf(RotationGroup group)
    {
        MaskedRotation[] flips = [.. group.Restricted.Where(rotation => rotation.Pauli.X != 0)];
        if (flips.Length == 0)
        {
            return Kind.Pair;
        }

        if (flips.Any(rotation => rotation.Pauli.X != flips[0].Pauli.X))
        {
            return Kind.FourByFour;
        }

        if (CancelOnHalf(flips))
        {
            return Kind.HalfPass;
        }

        bool isRealTurn = flips[0].Pauli.IsReal && CommutingGate.CanHold(group.Restricted);
        if (flips.Length < group.Restricted.Count)
        {
            return isRealTurn ? Kind.Bond : Kind.Pair;
        }

        return isRealTurn ? Kind.Factor : Kind.Rotation;
    }

    private static bool CancelOnHalf(MaskedRotation[] flips)
    {
        double[] sizes =
        [
            .. flips.GroupBy(rotation => rotation.Pauli).Select(same => Math.Abs(same.Sum(rotation => rotation.Angle))),
        ];
        return sizes is [double first, double second] ? first == second : sizes.Length > 2;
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

    /// <summary>The earliest pass that a group can move to and join.</summary>
    private static Pass? FindRoom(List<Pass> passes, RotationGroup group, Kind kind, int laneBits)
    {
        Pass? found = null;
        for (int k = passes.Count - 1; k >= Math.Max(0, passes.Count - Fuser.LookBack); k--)
        {
            if (passes[k].kind == kind && passes[k].HasRoomFor(group, laneBits))
            {
                found = passes[k];
            }

            if (!passes[k].groups.TrueForAll(group.CommutesWith))
            {
                break;
            }
        }

        return found;
    }

    private bool HasRoomFor(RotationGroup group, int laneBits) =>
        kind == Kind.Bond
            ? groups is [RotationGroup first] && TwoBondGate.CanHold(first, group, laneBits)
            : groups.Count < TangentGate.MostFactors && TangentGate.CanHold([.. groups, group], laneBits);
}

using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>The passes that will apply some rotations, stage by stage, before any table is worked out.</summary>
internal sealed class FusionPlan
{
    // On a smaller state, compiling the loops of shared passes takes longer than they save.
    private const int LeastRankToShare = 8;

    // Bringing the state from memory and back, in the units of a pass's cost.
    private const double TripCost = 1.7;

    private FusionPlan(List<RotationGroup> groups, int rank, Kernels kernels, CancellationToken cancellation)
    {
        double scale = 1;
        foreach (Tiling tiling in Tiling.Of(groups, rank, kernels, cancellation))
        {
            List<Pass> passes =
                rank < LeastRankToShare
                    ? tiling.Groups.ConvertAll(Pass.Alone)
                    : Pass.Share(tiling.Groups, kernels.LaneBits, ref scale);
            Stages.Add((tiling.Tile, passes));
            Cost += passes.Sum(pass => pass.Cost) + (Tiling.FitsInCache(rank, kernels) ? 0 : TripCost);
        }
    }

    public List<(BitSpace Tile, List<Pass> Passes)> Stages { get; } = [];

    /// <summary>An estimate of its time, for comparison with other plans for the same state.</summary>
    public double Cost { get; }

    /// <summary>The cheapest of a few plans that have the same product as the rotations.</summary>
    public static FusionPlan Cheapest(
        PauliRotation[] rotations,
        Sector sector,
        Kernels kernels,
        CancellationToken cancellation
    )
    {
        var fuser = new Fuser(sector, kernels.LaneBits, cancellation);
        List<RotationGroup> bonds = fuser.ByBonds(rotations);
        FusionPlan PlanOf(List<RotationGroup> groups) => new(groups, sector.Rank, kernels, cancellation);
        if (sector.Rank < LeastRankToShare || Array.Exists(rotations, rotation => rotation.Pauli.Weight > 2))
        {
            return PlanOf(bonds);
        }

        FusionPlan WithPhasesMoved(bool fromBonds)
        {
            List<RotationGroup> groups = [.. bonds.SelectMany(bond => FieldMoves.WithLoneFieldsApart(bond, fuser))];
            var moves = new PhaseMoves(groups, fuser);
            if (fromBonds)
            {
                moves.FromBonds();
            }

            moves.FromLoneFields();
            return PlanOf(groups);
        }

        FusionPlan[] plans =
        [
            WithPhasesMoved(fromBonds: false),
            WithPhasesMoved(fromBonds: true),
            PlanOf(fuser.ByFlips(rotations)),
        ];
        return plans.MinBy(plan => plan.Cost)!;
    }
}

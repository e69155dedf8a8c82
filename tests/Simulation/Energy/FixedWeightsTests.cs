using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Tests.Simulation.Energy;

public class FixedWeightsTests
{
    private const double Time = 2;

    private static readonly PlanOptions Free = new();
    private static readonly Planner Planner = new(Spectrum.Small, Free);
    private static readonly Plan Clusters = Planner.With(Free with { Method = "cluster", Order = 2 }).Plan(Time);
    private static readonly Plan Table = Planner
        .With(Free with { Method = "dyson", Order = 1, Circuit = CircuitKind.AncillaFree })
        .Plan(Time);

    [Fact]
    public void TheFirstOrderTableIsTakenWhenNoRunnerUpServesAndItCostsAtMostAQuarterMore()
    {
        PlanOptions? options = FixedWeights.InPlaceOf(Winner(Free, tableCosts: 1.2), Planner, default);
        PlanSummary proven = Planner.With(options!).Plan(Time).Summary;
        Assert.Equal(("dyson", 1, false), (proven.Method, proven.Order, proven.OverheadIsEstimated));
        Assert.Null(FixedWeights.InPlaceOf(Winner(Free, tableCosts: 1.3), Planner, default));
    }

    [Fact]
    public void TheTableOverridesNoChoiceOfTheUsersAndNeedNotFit()
    {
        PlanOptions[] asked =
        [
            Free with
            {
                Method = "cluster",
            },
            Free with
            {
                Order = 2,
            },
            Free with
            {
                Circuit = CircuitKind.Hadamard,
            },
            Free with
            {
                WorkBudget = 1e-12,
            },
        ];
        Assert.All(asked, options =>
        {
            var planner = new Planner(Spectrum.Small, options);
            Assert.Null(FixedWeights.InPlaceOf(Winner(options, tableCosts: 0.01), planner, default));
        });
    }

    // A plan of clusters with no runner-up, as when the search gave its tables up early.
    private static Plan Winner(PlanOptions options, double tableCosts)
    {
        PlanSummary summary = Clusters.Summary with { Rotations = Table.Summary.Rotations / tableCosts };
        return new Plan(Clusters.Hamiltonian, Time, options, new(Clusters.Circuits, summary));
    }
}

using System.Text.Json;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Planning;

public class RecipeTests
{
    // No table fits this budget, so a search could not find the plan again.
    private const double NoWork = 1e-9;

    private static readonly PauliSum Chain = Models.Heisenberg(4);
    private static readonly PauliSum Molecule = HamiltonianFile
        .Read(Repository.PathOf("examples/h4.fcidump"), new ReadOptions())
        .Sum;

    private static readonly Dictionary<string, (PauliSum H, double Time, PlanOptions Options)> Cases = new()
    {
        ["auto"] = (Chain, 1, new()),
        ["no time"] = (Chain, 0, new()),
        ["total"] = (Chain, -2, new() { MinimizeTotal = true }),
        ["trotter"] = (Chain, 1, new() { Method = "trotter" }),
        ["pruned"] = (
            Models.Heisenberg(9),
            1,
            new()
            {
                Method = "dyson",
                Order = 2,
                Formula = "suzuki",
                Degree = 8,
            }
        ),
        ["coherent"] = (
            Chain,
            0.3,
            new()
            {
                Method = "ncc",
                Circuit = CircuitKind.Coherent,
                Order = 2,
            }
        ),
        ["lattice"] = (Chain, 0.3, new() { Method = "ncc-lattice" }),
        ["paper"] = (Chain, 0.3, new() { Method = "ptsc", UsePaperBounds = true }),
        ["split"] = (Chain, 0.3, new() { Method = "ptsc", TrotterTerms = 5 }),
        ["hybrid"] = (Chain, 0.3, new() { Method = "hybrid", Order = 1 }),
        ["cluster-table"] = (
            Chain,
            2,
            new()
            {
                Method = "cluster-table",
                Order = 2,
                Degree = 3,
            }
        ),
        ["spectator"] = ((Chain + PauliSum.Parse("0.3")) * PauliSum.Parse("Z4"), 1, new()),
        ["thinned"] = (Molecule, 5, new() { Method = "cluster", Order = 1 }),
        ["network"] = (
            PauliSum.Parse("X0 Z1 X2 + Y0 Z1 Y2 + 0.4 Z0 Z3 + 0.7 X1 X2 X3 + Z2"),
            1,
            new()
            {
                Method = "trotter",
                Order = 1,
                Degree = 1,
                Cost = GateCost.Cnots,
            }
        ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AStoredRecipeGivesTheSameCircuitsWithNoSearch(string name)
    {
        (PauliSum h, double time, PlanOptions options) = Cases[name];
        Plan plan = new Planner(h, options).Plan(time);
        Plan again = new Planner(h, options with { WorkBudget = NoWork }).Rebuild(time, Stored(plan.Summary))!;

        Assert.Equal(plan.Summary, again.Summary);
        ProductState start = ProductState.Parse("neel", h.Qubits);
        for (int shot = 0; shot < 5; shot++)
        {
            SampledCircuit first = plan.Draw(start, PauliString.On(0, 'Z'), seed: 3, shot);
            SampledCircuit second = again.Draw(start, PauliString.On(0, 'Z'), seed: 3, shot);
            Assert.Equal(first.Weight, second.Weight);
            Assert.Equal(first.Gates, second.Gates);
        }
    }

    [Fact]
    public void ATrajectoryIsRebuiltFromItsLegsRecipes()
    {
        double[] times = [0, 0.5, 1, 2.25];
        var options = new PlanOptions { MinimizeTotal = true };
        TrajectoryPlan plan = new Planner(Chain, options).PlanTrajectory(times);
        PlanSummary[] stored = [.. plan.Summaries.Select(Stored)];

        var planner = new Planner(Chain, options with { WorkBudget = NoWork });
        Assert.Equal(plan.Summaries, planner.RebuildTrajectory(times, stored, default)!.Summaries);
        Assert.Null(planner.RebuildTrajectory([0, 0.5, 1, 2.5], stored, default));
        Assert.Null(new Planner(Chain, options with { TargetError = 0.01 }).RebuildTrajectory(times, stored, default));
    }

    [Fact]
    public void ARecipeIsRefusedWhereItsBoundWasNotProven()
    {
        var planner = new Planner(Chain, new PlanOptions());
        PlanSummary plan = planner.Plan(1).Summary;
        Recipe recipe = plan.Recipe!;

        Assert.Null(planner.Rebuild(1.1, plan));
        Assert.Null(new Planner(1.1 * Chain, new PlanOptions()).Rebuild(1, plan));
        Assert.Null(new Planner(Chain, new PlanOptions { TargetError = 0.01 }).Rebuild(1, plan));
        Assert.Null(new Planner(Chain, new PlanOptions { Method = "ncc" }).Rebuild(1, plan));
        Assert.Null(planner.Rebuild(1, plan with { Recipe = recipe with { Layout = "a later rule" } }));
        Assert.Null(planner.Rebuild(1, plan with { Recipe = recipe with { Layout = recipe.Layout + ", reversed" } }));
        Assert.Null(planner.Rebuild(1, plan with { Recipe = recipe with { Segments = recipe.Segments - 1 } }));
    }

    [Fact]
    public void AShorterTimeKeepsItsBoundOnTheTableThatWasPrunedForALongerOne()
    {
        PauliSum h = Chains.Disordered(6, "XX YY ZZ Z X");
        var options = new PlanOptions
        {
            Method = "dyson",
            Order = 2,
            Formula = "suzuki",
            Degree = 6,
            TargetError = 0.05,
        };
        var planner = new Planner(h, options);
        Plan longer = planner.Plan(0.6);
        Plan shorter = planner.PlanFromPrunedTable(longer, 0.25, default)!;

        Assert.Equal(longer.Summary.Recipe!.Table, shorter.Summary.Recipe!.Table);
        double error = (Dense.Whole(shorter.Circuits) - Dense.Evolution(h, 0.25)).L2Norm();
        Assert.InRange(shorter.Summary.ErrorBound, error, options.TargetError);
        Assert.NotNull(planner.Rebuild(0.25, shorter.Summary));

        var whole = new Planner(h, options with { Method = "ncc" });
        Assert.Null(whole.PlanFromPrunedTable(whole.Plan(0.6), 0.25, default));
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("empty, runs")]
    public void ALayoutWithNoTermsIsRefusedForATimeThatIsNotZero(string steps)
    {
        var options = new PlanOptions();
        Recipe recipe = new Planner(Chain, options).Plan(0).Summary.Recipe! with { Layout = steps };
        var builder = new PlanBuilder(new Workbench(Chain, options), options.Budget, CancellationToken.None);

        Assert.NotNull(builder.Build(recipe, Choice.AllowedBy(options, Chain), time: 0));
        Assert.Null(builder.Build(recipe, Choice.AllowedBy(options, Chain), time: 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void APlanWithNoRecipeKeepsItsMethodFormulaAndSegments(string name)
    {
        (PauliSum h, double time, PlanOptions options) = Cases[name];
        var planner = new Planner(h, options);
        PlanSummary recorded = planner.Plan(time).Summary with { Recipe = null };
        PlanSummary again = planner.Rebuild(time, recorded)!.Summary;

        Assert.Equal(
            (recorded.Method, recorded.Formula, recorded.Order, recorded.Segments, recorded.TrotterTerms),
            (again.Method, again.Formula, again.Order, again.Segments, again.TrotterTerms)
        );
        Assert.InRange(again.ErrorBound, 0, options.TargetError);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void APlanDoesNotDependOnThoseThatSharedItsTables(string name)
    {
        (PauliSum h, double time, PlanOptions options) = Cases[name];
        var earlier = new Planner(h, options with { TargetError = 0.01 });
        earlier.Plan(time / 2);

        Assert.Equal(new Planner(h, options).Plan(time).Summary, earlier.With(options).Plan(time).Summary);
    }

    private static PlanSummary Stored(PlanSummary plan) =>
        plan with
        {
            Recipe = JsonSerializer.Deserialize<Recipe>(JsonSerializer.Serialize(plan.Recipe)),
        };
}

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Clusters;

namespace TrotterLcu.Tests.Sampling.Formulas;

/// <summary>Every listed formula against dense matrices, on two layers and on more.</summary>
public class SchemeListTests
{
    private static readonly PauliSum TwoLayers = PauliSum.Parse("0.9 Z0 Z1 + 0.6 Z1 Z2 - 0.7 X0 + 0.8 X1 + 0.5 X2");
    private static readonly PauliSum FourLayers = PauliSum.Parse(
        "0.9 X0 Y1 - 0.7 Z1 Z2 + 0.6 X1 + 0.5 Y2 + 0.8 Z0 Z1 - 0.4 Y0"
    );

    public static TheoryData<string, int, bool> Formulas { get; } =
    [
        .. from scheme in SchemeList.Optimized
        from twoLayers in new[] { true, false }
        select (scheme.Name, scheme.Order, twoLayers),
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void AStepsErrorIsOfTheStatedOrder(string name, int order, bool twoLayers)
    {
        PauliSum h = twoLayers ? TwoLayers : FourLayers;
        ProductFormula formula = ClusterSamplerTests.Formula(h, name, order, kept: int.MaxValue);
        double Error(double x) => (Dense.Segment(formula.Schedule(new Step(x, 1)), 3) - Dense.Evolution(h, x)).L2Norm();
        double step = 0.02 * order;
        Assert.Equal(twoLayers, formula.Layout.Layers.Length == 2);
        Assert.Equal(order + 1, Math.Log2(Error(step) / Error(step / 2)), 0.25);
    }

    [Theory]
    [MemberData(nameof(Formulas))]
    public void EachMethodsBoundHolds(string name, int order, bool twoLayers)
    {
        PauliSum h = twoLayers ? TwoLayers : FourLayers;
        string[] methods =
            order == 6 ? ["trotter", "ptsc"] : ["trotter", "ptsc", "ncc", "hybrid", "dyson", "cluster", "ncc-lattice"];
        foreach (string method in methods)
        {
            var options = new PlanOptions
            {
                Method = method,
                Formula = name,
                Order = order,
                TargetError = 1e-4,
                KeepTermOrder = true,
            };
            Plan plan = new Planner(h, options).Plan(-1.5);
            Assert.Equal((name, order), (plan.Summary.Formula, plan.Summary.Order));
            Assert.InRange(Dense.TrueError(h, -1.5, plan), 0, plan.Summary.ErrorBound + 1e-12);
            Assert.InRange(plan.Summary.ErrorBound, 0, 1e-4);
        }
    }

    [Fact]
    public void ThePlannerChoosesAFormulaUnlessTheUserHasFixedOne()
    {
        PlanSummary Plan(PlanOptions options) =>
            new Planner(Models.Ising(8), options with { Method = "trotter", TargetError = 1e-5 }).Plan(8).Summary;
        PlanSummary chosen = Plan(new());
        Assert.NotEqual("suzuki", chosen.Formula);
        Assert.InRange(chosen.Rotations, 0, 0.7 * Plan(new() { Formula = "suzuki" }).Rotations);
        Assert.Equal("suzuki", Plan(new() { KeepTermOrder = true }).Formula);
        Assert.Equal("suzuki", Plan(new() { Segments = chosen.Segments, Order = chosen.Order }).Formula);
    }

    [Theory]
    [InlineData("omelyan", 4, null, false, "of order 2")]
    [InlineData("malezic-ostmeyer", null, "dyson", false, "of order 6")]
    [InlineData("omelyan", null, "ptsc", true, "Suzuki's formula only")]
    [InlineData("yoshida", null, null, false, "unknown")]
    public void AFormulaThatDoesNotFitIsRefused(string name, int? order, string? method, bool paper, string cause)
    {
        var options = new PlanOptions
        {
            Formula = name,
            Order = order,
            Method = method,
            UsePaperBounds = paper,
        };
        Assert.Contains(cause, Assert.Throws<InputException>(() => new Planner(TwoLayers, options)).Message);
    }
}

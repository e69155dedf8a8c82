using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Drives;

/// <summary>Formulas, bounds and the cutting of time under schedules, against a dense integrator.</summary>
public class DrivenPlanTests
{
    private static readonly PlanOptions Trotter = new() { Method = "trotter" };

    public static TheoryData<string, int> Formulas { get; } =
    [.. new[] { 1, 2, 4, 6 }.SelectMany(SchemeList.OfOrder).Select(scheme => (scheme.Name, scheme.Order))];

    // With the segment's mean in every sweep, the ratio would be 4 at any order above the first.
    [Theory]
    [MemberData(nameof(Formulas))]
    public void EveryFormulaKeepsItsOrderAndItsBound(string formula, int order)
    {
        var problem = new DenseDrives(
            PauliSum.Parse("Z0"),
            [new(Schedule.Parse("1 + t - t^2"), t => 1 + t - (t * t), PauliSum.Parse("X0 + 0.3 Z0"))]
        );
        Operator truth = problem.Evolution(0, 2, stepsPerUnit: 600);
        double ErrorWith(int segments)
        {
            Plan plan = Plan(problem, 2, Trotter with { Formula = formula, Order = order, Segments = segments });
            double error = (Dense.Whole(plan.Circuits) - truth).L2Norm();
            Assert.InRange(error, 0, plan.Summary.ErrorBound);
            return error;
        }

        Assert.InRange(Math.Log2(ErrorWith(5) / ErrorWith(10)), order - 0.4, order + 1);
    }

    [Theory]
    [InlineData("Ramp", 2.0)]
    [InlineData("Ramp", -1.0)]
    [InlineData("Jump", 2.5)]
    [InlineData("Jump", -1.5)]
    [InlineData("Fast", 1.0)]
    public void APlainPlanIsWithinItsBound(string name, double time)
    {
        DenseDrives problem = DenseDrives.Named(name);
        Plan plan = Plan(problem, time, Trotter with { WorkBudget = 0.1 });
        Assert.InRange(TrueError(problem, plan), 0, plan.Summary.ErrorBound);
        Assert.InRange(plan.Summary.ErrorBound, 0, 1e-3);
    }

    // One short segment leaves the bound no slack from errors that cancel between segments.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(2, 4)]
    [InlineData(4, 5)]
    public void TheBoundOfOneSegmentHoldsOnRandomProblems(int order, int degree)
    {
        double tightest = double.PositiveInfinity;
        for (int seed = 0; seed < 6; seed++)
        {
            DenseDrives problem = DenseDrives.Random(seed, qubits: 2);
            Plan plan = Plan(
                problem,
                0.03 * (1 + (seed % 3)),
                Trotter with
                {
                    Order = order,
                    Degree = degree,
                    Segments = 1,
                }
            );
            double error = (Dense.Whole(plan.Circuits) - problem.Evolution(0, plan.Time, stepsPerUnit: 1000)).L2Norm();
            Assert.InRange(error, 0, plan.Summary.ErrorBound);
            tightest = Math.Min(tightest, plan.Summary.ErrorBound / error);
        }

        Assert.InRange(tightest, 1, order < 4 ? 6 : 300);
    }

    [Fact]
    public void KicksAreExactSweepsWithNoGateOfAngleZero()
    {
        Schedule Kick(double first, double second) =>
            Schedule.FromTable([0, 0.1], [first, second], Interpolation.Step).WithPeriod(0.3);
        bool IsFirst(double t) => t % 0.3 < 0.1;
        var problem = new DenseDrives(
            new PauliSum([]),
            [
                new(Kick(4, 0), t => IsFirst(t) ? 4 : 0, PauliSum.Parse("X0 + X1 + X2")),
                new(Kick(0, 3), t => IsFirst(t) ? 0 : 3, PauliSum.Parse("Z0 Z1 + Z1 Z2")),
            ],
            0.1,
            0.3,
            0.4,
            0.6,
            0.7
        );

        // Three periods of 0.3 end just short of 0.9, and that sliver gets no sweep.
        Plan plan = Plan(problem, 0.9, new PlanOptions());
        Assert.Equal(
            ("trotter", 6, 15.0, 1.0),
            (plan.Summary.Method, plan.Summary.Segments, plan.Summary.Rotations, plan.Summary.LcuOneNorm)
        );
        Assert.InRange(plan.Summary.ErrorBound, 0, 1e-14);
        Assert.InRange(TrueError(problem, plan), 0, 1e-12);
    }

    [Fact]
    public void AStretchThatCommutesIsOneSweepBesideSampledOnes()
    {
        var problem = new DenseDrives(
            PauliSum.Parse("Z0 Z1"),
            [new(Schedule.Parse("max(0, t - 20)"), t => Math.Max(0, t - 20), PauliSum.Parse("X0 + X1"))],
            20
        );
        Plan plan = Plan(problem, 22, new PlanOptions { Method = "cluster" });
        Stretch first = plan.Circuits.Stretches[0];
        Assert.Null(first.Compensation);
        Assert.Equal(20, Assert.Single(first.Schedule.Core).Angle, 1e-9);
        Assert.InRange(TrueError(problem, plan), 0, 1e-7);
    }

    [Theory]
    [InlineData("X0 X1 + Y0 Y1", 2)]
    [InlineData("X0 X1", 0)]
    public void AConservedPartCommutesWithEveryDrive(string driven, int conserved)
    {
        // In the second case the two drives add up to a conserving sum only at some times.
        var problem = new DenseDrives(
            PauliSum.Parse("X1 X2 + Y1 Y2"),
            [
                new(Schedule.Parse("cos(t)"), Math.Cos, PauliSum.Parse(driven)),
                new(Schedule.Parse("1 - t"), t => 1 - t, PauliSum.Parse(conserved > 0 ? "X0 X2 + Y0 Y2" : "Y0 Y1")),
                new(Schedule.Parse("t"), t => t, PauliSum.Parse("Z0 + Z1 + Z2")),
            ]
        );
        Plan plan = Plan(problem, 1, Trotter with { Order = 2, Formula = "suzuki", WorkBudget = 0.1 });
        Assert.Equal(conserved > 0, plan.Circuits.Stretches[0].Schedule.Once.Length > 0);
        Assert.InRange(TrueError(problem, plan), 0, plan.Summary.ErrorBound);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("ptsc")]
    public void AConstantScheduleGivesTheStaticPlan(string? method)
    {
        PauliSum bonds = Models.Ising(new Lattice(1, 4), coupling: 1, field: 0);
        PauliSum field = Models.Ising(new Lattice(1, 4), coupling: 0, field: 1);
        PauliSum driven = bonds + (Schedule.FromTable([0, 3, 4], [0.5, 0.5, 2]) * field);
        var options = new PlanOptions { Method = method };
        Assert.Equal(
            new Planner(bonds + (0.5 * field), options).Plan(2).Summary.Rotations,
            new Planner(driven, options).Plan(2).Summary.Rotations
        );
    }

    [Theory]
    [InlineData("cluster", null)]
    [InlineData("cluster", 9L)]
    [InlineData("trotter", null)]
    public void ARecipeBuildsTheSameCircuitsForItsOwnScheduleOnly(string method, long? segments)
    {
        var options = new PlanOptions
        {
            Method = method,
            Segments = segments,
            Order = 2,
            KeepTermOrder = true,
            WorkBudget = 0.1,
        };
        var planner = new Planner(DenseDrives.Jump.Hamiltonian, options);
        Plan plan = planner.Plan(2.5);
        Plan rebuilt = planner.Rebuild(2.5, plan.Summary)!;
        Assert.Equal(plan.Summary, rebuilt.Summary);
        Assert.Equal(GatesOf(plan), GatesOf(rebuilt));
        Assert.Null(planner.Rebuild(2, plan.Summary));

        static Gate[] GatesOf(Plan of) => [.. of.Draw(ProductState.Parse("00", 2), default, 3, 5).Gates];
    }

    [Fact]
    public void FewerSegmentsThanJumpsAreRefused()
    {
        var error = Assert.Throws<InputException>(() => Plan(DenseDrives.Jump, 2, Trotter with { Segments = 1 }));
        Assert.Contains("from 2 to", error.Message);
    }

    private static Plan Plan(DenseDrives problem, double time, PlanOptions options) =>
        new Planner(problem.Hamiltonian, options).Plan(time);

    private static double TrueError(DenseDrives problem, Plan plan) =>
        (Dense.Whole(plan.Circuits) - problem.Evolution(0, plan.Time)).L2Norm();
}

using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Planning;

public class PlannerTests
{
    public static TheoryData<string, int, CircuitKind> Methods { get; } =
    [
        .. new[] { 1, 2, 4, 6 }.Select(order => ("trotter", order, CircuitKind.AncillaFree)),
        .. new[] { 0, 1, 2, 4, 6 }.Select(order => ("ptsc", order, CircuitKind.Hadamard)),
        .. new[] { 1, 2, 4 }.Select(order => ("ncc", order, CircuitKind.Reset)),
        .. new[] { 1, 2, 4 }.Select(order => ("dyson", order, CircuitKind.Hadamard)),
        .. new[] { 1, 2, 4 }.Select(order => ("dyson", order, CircuitKind.AncillaFree)),
        .. new[] { 1, 2, 4 }.Select(order => ("hybrid", order, CircuitKind.Hadamard)),
        .. new[] { 1, 2, 4 }.Select(order => ("ncc", order, CircuitKind.Coherent)),
        .. new[] { 0, 1, 2, 4 }.Select(order => ("ptsc", order, CircuitKind.Coherent)),
    ];

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheBoundCoversTheTrueErrorAndMeetsTheCaps(string method, int order, CircuitKind circuit)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            PauliSum h = seed == 0 ? Models.Heisenberg(3) : RandomHamiltonian.Create(seed, 3, 2 + (2 * seed));
            double time = seed % 2 == 0 ? 1.3 : -0.8,
                epsilon = Math.Pow(10, -2 - seed);
            var options = new PlanOptions
            {
                Method = method,
                Order = order,
                Circuit = circuit,
                TargetError = epsilon,
                MaxLcuOneNorm = 1.5,
                KeepTermOrder = seed == 3,
            };
            Plan plan = new Planner(h, options).Plan(time);
            Assert.InRange(plan.Summary.ErrorBound, Dense.TrueError(h, time, plan) - 1e-9, epsilon);
            Assert.InRange(plan.Summary.LcuOneNorm, 1, 1.5);
        }
    }

    [Theory]
    [InlineData("ptsc", 0, 1e-5, 420780)]
    [InlineData("ptsc", 1, 1e-5, 7083)]
    [InlineData("ptsc", 2, 1e-5, 2138)]
    [InlineData("trotter", 4, 1e-5, 1130)]
    public void TheTwelveQubitChainNeedsTheReferenceSegments(string method, int order, double epsilon, long segments)
    {
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            TargetError = epsilon,
            KeepTermOrder = true,
        };
        Assert.Equal(segments, new Planner(Models.Heisenberg(12), options).Plan(12).Summary.Segments);
    }

    [Theory]
    [InlineData("trotter")]
    [InlineData("ncc")]
    [InlineData("dyson")]
    public void OneSegmentFewerMissesACapAndIsReportedNotRefused(string method)
    {
        var options = new PlanOptions
        {
            Method = method,
            Order = 2,
            Degree = 6,
            KeepTermOrder = true,
        };
        PlanSummary least = new Planner(Models.Heisenberg(5), options).Plan(3).Summary;
        PlanSummary fewer = new Planner(Models.Heisenberg(5), options with { Segments = least.Segments - 1 })
            .Plan(3)
            .Summary;
        Assert.Equal((least.Segments - 1, 6), (fewer.Segments, fewer.Degree));
        Assert.True(fewer.ErrorBound > 1e-3 || fewer.LcuOneNorm > 2);
    }

    [Theory]
    [InlineData("ptsc")]
    [InlineData("dyson")]
    public void WithForcedSegmentsTheCutoffStillAimsAtEpsilon(string method)
    {
        PauliSum h = Models.Heisenberg(3);
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = method,
                Order = 2,
                Segments = 2,
                TargetError = 1e-6,
            }
        ).Plan(1);
        Assert.InRange(plan.Summary.ErrorBound, Dense.TrueError(h, 1, plan) - 1e-12, 1e-6);
        Assert.True(plan.Summary.LcuOneNorm > 2);
    }

    // The last has a large term beside the tiny ones, so no choice of units helps.
    [Theory]
    [InlineData(1e-19, 0)]
    [InlineData(1e-200, 0)]
    [InlineData(1e200, 0)]
    [InlineData(1e-27, 1)]
    public void TheBoundHoldsInAnyUnits(double unit, double large)
    {
        PauliSum h = RandomHamiltonian.Create(1, 2, 4);
        var scaled = new PauliSum([
            .. h.Terms.Select(term => term with { Coefficient = unit * term.Coefficient }),
            new(large, PauliString.On(2, 'Z')),
        ]);
        foreach (string method in new[] { "trotter", "dyson" })
        {
            CircuitFamily circuits = new Planner(scaled, new PlanOptions { Method = method, TargetError = 1e-8 })
                .Plan(3 / unit)
                .Circuits;
            circuits = (circuits with { Qubits = 2 }).WithSchedules(schedule =>
                schedule with
                {
                    Once = [.. schedule.Once.Where(gate => gate.Pauli.MinimumQubits < 3)],
                }
            );
            Assert.InRange((Dense.Whole(circuits) - Dense.Evolution(h, 3)).L2Norm(), 0, 1e-8);
        }
    }

    [Fact]
    public void DysonMeetsItsTargetsOnTheChain()
    {
        PlanSummary twelve = new Planner(
            Models.Heisenberg(12),
            new PlanOptions
            {
                Method = "dyson",
                Order = 2,
                Formula = "suzuki",
                TargetError = 1e-5,
            }
        ).Plan(12).Summary;
        Assert.Equal(CircuitKind.Hadamard, twelve.Circuit);
        Assert.InRange(twelve.Segments, 140, 160);
        Assert.InRange(twelve.Rotations, 33 * twelve.Segments, 7000);
        Assert.InRange(
            new Planner(Models.Heisenberg(50), new PlanOptions { TargetError = 1e-5 }).Plan(50).Summary.Rotations,
            100_000,
            150_000
        );
    }

    [Fact]
    public void AutoIsRepeatableAndNoNamedMethodBeatsIt()
    {
        PauliSum h = Chains.Uneven(6, lastField: 0.3);
        Plan auto = new Planner(h, new PlanOptions()).Plan(4);
        Assert.Equal(auto.Summary, new Planner(h, new PlanOptions()).Plan(4).Summary);
        Assert.All(auto.RunnersUp, other => Assert.True(other.Rotations >= auto.Summary.Rotations));
        Assert.All(Planner.MethodNames, method =>
            Assert.True(
                new Planner(h, new PlanOptions { Method = method }).Plan(4).Summary.Rotations >= auto.Summary.Rotations
            )
        );
    }

    [Fact]
    public void MinimizingTheTotalTradesDepthForShots()
    {
        PlanSummary Plan(PlanOptions options) => new Planner(Models.Heisenberg(8), options).Plan(8).Summary;
        PlanSummary total = Plan(new PlanOptions { MinimizeTotal = true });
        foreach (double mu in new[] { 1.01, 1.05, 1.2, 2 })
        {
            PlanSummary depth = Plan(new PlanOptions { MaxLcuOneNorm = mu });
            Assert.True(total.Rotations * total.ShotOverhead <= 1.01 * depth.Rotations * depth.ShotOverhead);
        }
    }

    [Theory]
    [InlineData("II", 1)]
    [InlineData("XY", 1)]
    [InlineData("XX YY ZZ", 2)]
    [InlineData("XI ZZ", 0)]
    public void WithNothingToCompensateEveryMethodIsExactAndAutoSaysPlainTrotter(string labels, double time)
    {
        var h = new PauliSum(labels.Split(' ').Select(label => new PauliTerm(0.7, PauliString.FromLabel(label))), 2);
        foreach (string method in Planner.MethodNames.Append("auto"))
        {
            Plan plan = new Planner(h, new PlanOptions { Method = method }).Plan(time);
            Assert.Equal((1, 1.0, 0.0), (plan.Summary.Segments, plan.Summary.LcuOneNorm, plan.Summary.ErrorBound));
            Assert.Equal(time == 0 ? 0 : h.Terms.Length, plan.Summary.Rotations);
            Assert.True(Dense.TrueError(h, time, plan) < 1e-13);
            Assert.Equal(method == "auto" ? "trotter" : method, plan.Summary.Method);
            Assert.Equal(method == "auto" && time != 0, plan.Notes.Any(note => note.Contains("Plain Trotter")));
        }
    }

    [Fact]
    public void BeyondTheBudgetAutoTakesClustersAndANamedMethodIsRefused()
    {
        PauliSum h = RandomHamiltonian.Create(1, 6, 40);
        var tight = new PlanOptions { MemoryBudget = 0.005 };
        Plan plan = new Planner(h, tight).Plan(1);
        Assert.Equal("cluster", plan.Summary.Method);
        Assert.InRange(Dense.TrueError(h, 1, plan), 0, plan.Summary.ErrorBound + 1e-12);
        Assert.Contains(plan.Notes, note => note.Contains("exceeds the budget"));
        Assert.Contains(
            "`MemoryBudget`",
            Assert
                .Throws<BudgetExceededException>(() => new Planner(h, tight with { Method = "dyson" }).Plan(1))
                .Message
        );

        Plan lowered = new Planner(
            h,
            new PlanOptions
            {
                Method = "dyson",
                WorkBudget = 0.01,
                Order = 2,
                KeepTermOrder = true,
            }
        ).Plan(1);
        Assert.Contains(lowered.Notes, note => note.Contains("`WorkBudget`") && note.Contains("is the highest used"));
    }

    [Fact]
    public void AFallbackOfTheFirstReleaseIsRebuiltFromItsFigures()
    {
        // What release 0.1.0 planned for this problem.
        var released = new PlanSummary(
            "ncc-lattice",
            Order: 2,
            CircuitKind.Hadamard,
            Degree: 4,
            Segments: 135,
            LcuOneNorm: 1.0009568901460002,
            ErrorBound: 0.00099555333217853,
            Qubits: 301,
            Rotations: 182281.67358398438,
            Cnots: 242586.6943359375
        );
        var planner = new Planner(Models.Ising(300), new PlanOptions { MemoryBudget = 0.05 });
        Assert.InRange(planner.Plan(1).Summary.Rotations, 0, released.Rotations / 2);
        PlanSummary again = planner.Rebuild(1, released)!.Summary;
        Assert.Equal((released.Method, released.Segments), (again.Method, again.Segments));
        Assert.Equal(released.ErrorBound, again.ErrorBound, 1e-12);
        Assert.Equal(released.LcuOneNorm, again.LcuOneNorm, 1e-12);
        Assert.Null(planner.Rebuild(1.01, released));
    }

    [Fact]
    public void BadOptionsAreRefusedByName()
    {
        (PlanOptions Options, string Named)[] cases =
        [
            (new() { Order = 3 }, "--order"),
            (new() { Order = -2 }, "--order"),
            (new() { Order = 6, Method = "ncc" }, "--order"),
            (new() { Order = 0, Method = "trotter" }, "--order"),
            (new() { MaxLcuOneNorm = 1 }, "--mu"),
            (new() { TargetError = double.NaN }, "--epsilon"),
            (new() { TargetError = 1e-300, Method = "trotter" }, "--epsilon"),
            (new() { Segments = 0 }, "--segments"),
            (new() { Method = "ptsc", Circuit = CircuitKind.AncillaFree }, "--circuit"),
            (new() { Method = "ptsc", Degree = 4 }, "--degree"),
            (new() { Method = "dyson", Circuit = CircuitKind.Coherent }, "--method ncc"),
            (new() { Method = "ncc", TrotterTerms = 3 }, "--trotter-terms"),
            (new() { TrotterTerms = 14 }, "13 terms"),
            (
                new()
                {
                    TrotterTerms = 3,
                    Order = 4,
                    Method = "ptsc",
                },
                "--trotter-terms"
            ),
            (new() { Method = "dyson", UsePaperBounds = true }, "--bound"),
            (
                new()
                {
                    Method = "ptsc",
                    Circuit = CircuitKind.Coherent,
                    WorkBudget = 1e-5,
                },
                "--work-budget"
            ),
            (
                new()
                {
                    Method = "ncc",
                    Circuit = CircuitKind.Coherent,
                    Segments = 1,
                },
                "more segments"
            ),
            (new() { Method = "qdrift" }, "--method"),
            (new() { Method = "trotter", Order = 30 }, "--memory-budget"),
        ];
        Assert.All(cases, c =>
            Assert.Contains(
                c.Named,
                Flags.Translate(
                    Assert.ThrowsAny<InputException>(() => new Planner(Models.Heisenberg(4), c.Options).Plan(1)).Message
                )
            )
        );
    }

    [Theory]
    [InlineData("ptsc", CircuitKind.Hadamard)]
    [InlineData("dyson", CircuitKind.Reset)]
    [InlineData("dyson", CircuitKind.AncillaFree)]
    public void TheReportedCountsAreTheMeanOverShots(string method, CircuitKind circuit)
    {
        Plan plan = new Planner(
            Models.Heisenberg(6),
            new PlanOptions
            {
                Method = method,
                Order = 2,
                Circuit = circuit,
            }
        ).Plan(2);
        GateCount[] shots = [.. Enumerable.Range(0, 400).Select(shot => GateCounter.Count(plan.Circuits, 3, shot))];
        static double Tolerance(IEnumerable<double> values) =>
            5 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(values) / 20;
        Assert.Equal(
            shots.Average(s => s.Rotations),
            plan.Summary.Rotations,
            Tolerance(shots.Select(s => s.Rotations))
        );
        Assert.Equal(shots.Average(s => s.Cnots), plan.Summary.Cnots, Tolerance(shots.Select(s => s.Cnots)));
    }

    [Fact]
    public void AHugeStepThatMeetsTheErrorByChanceIsNotTakenForTheCheapest()
    {
        PauliSum h = PauliSum.Parse(
            "0.45 Z3 + 0.4 X0 Y1 Z3 - 0.35 Z1 Z2 Z3 + 0.3 Z0 Z3 - 0.25 X1 Z3 + 0.2 Y2 Z3 - 0.3 Z2 Z3"
        );
        var options = new PlanOptions
        {
            Method = "ptsc",
            Order = 2,
            MinimizeTotal = true,
            TargetError = 0.011,
        };
        Assert.InRange(new Planner(h, options).Plan(5.3).Summary.LcuOneNorm, 1, 1.2);
    }

    [Fact]
    public void APlanDoesNotDependOnThePlansBeforeIt()
    {
        var options = new PlanOptions { TargetError = 1e-6, WorkBudget = 0.3 };
        var used = new Planner(Models.Heisenberg(8), options);
        used.Plan(20);
        foreach (double time in new[] { 0.5, 6, 20 })
        {
            Assert.Equal(new Planner(Models.Heisenberg(8), options).Plan(time).Summary, used.Plan(time).Summary);
        }
    }
}

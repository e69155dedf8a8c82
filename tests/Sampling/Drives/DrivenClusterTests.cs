using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Drives;

/// <summary>Clusters under schedules, against a dense integrator.</summary>
public class DrivenClusterTests
{
    private const double Deviations = 4.5;

    private static readonly string[] Paulis = ["Z0", "X0", "Y0", "Z1", "X1", "Y1", "Z0 Z1", "X0 Y1"];

    [Theory]
    [InlineData("Ramp", CircuitKind.AncillaFree, "suzuki", 2, 3, 2.0)]
    [InlineData("Ramp", CircuitKind.Hadamard, "suzuki", 1, 3, -0.9)]
    [InlineData("Ramp", CircuitKind.AncillaFree, "omelyan", 2, 2, 2.0)]
    [InlineData("Jump", CircuitKind.Reset, "suzuki", 2, 3, 1.8)]
    [InlineData("Jump", CircuitKind.AncillaFree, "suzuki", 1, 4, 1.5)]
    [InlineData("Fast", CircuitKind.AncillaFree, "suzuki", 2, 4, 1.5)]
    [InlineData("Fast", CircuitKind.Hadamard, "ostmeyer", 4, 3, 1.2)]
    public void ShotsAgreeWithTheTruthWhereThePlainFormulaDoesNot(
        string name,
        CircuitKind circuit,
        string formula,
        int order,
        int segments,
        double time
    )
    {
        DenseDrives problem = DenseDrives.Named(name);
        var plan = new PlanOptions
        {
            Method = "cluster",
            Circuit = circuit,
            Formula = formula,
            Order = order,
            Segments = segments,
            MaxLcuOneNorm = 1.05,
        };
        var run = new RunOptions
        {
            Shots = 2000,
            Seed = 1,
            Threads = 1,
            Readout = Readout.Expectation,
            PlainTrotter = true,
        };
        Observable[] observables = [.. Paulis.Select(text => new Observable(text, PauliSum.Parse(text)))];
        TimePoint point = new Estimator(problem.Hamiltonian, plan, run)
            .Run(ProductState.Parse("0r", 2), [time], observables, cancellation: TestContext.Current.CancellationToken)
            .Points[0];

        Ket state = problem.Evolution(0, time) * Dense.State("0r");
        double worstPlain = 0;
        foreach ((Observable observable, ObservableEstimate found) in observables.Zip(point.Observables))
        {
            double truth = Dense.Expectation(Dense.Sum(observable.Operator, 2), state);
            Assert.Equal(truth, found.Estimate, Deviations * found.StandardError);
            worstPlain = Math.Max(worstPlain, Math.Abs(found.PlainTrotter!.Value - truth) / found.StandardError);
        }

        Assert.InRange(worstPlain, 2 * Deviations, double.PositiveInfinity);
        Assert.InRange(point.Plan.ErrorBound, 0, 1e-8);
    }

    // Paths serve only degrees that are too rare for shots to test, so they are held to whole clusters at a low one.
    [Theory]
    [InlineData(2, 2)]
    [InlineData(4, 1)]
    public void PathsHaveTheMeanOfWholeClusters(int order, int degree)
    {
        const int Draws = 60_000;
        (DrivenFormula formula, Segment segment) = OneSegment(DenseDrives.Fast, order, 0.9);
        var terms = new ClusterTerms(formula.Layout);
        var modulation = new Modulation(formula);
        modulation.MoveTo(segment, 0.6);
        var kind = new ClusterKind(degree, FromOmitted: false);
        var whole = new ClusterSampler(terms, formula.Scheme);
        var paths = new PathSampler(terms, formula.Scheme);
        var random = new RandomStream(1);
        Dictionary<PauliString, (double Whole, double Path, double Squares)> sums = [];
        for (int draw = 0; draw < Draws; draw++)
        {
            PauliTerm term = whole.Draw(kind, random.NextDouble(), 0, ref random, modulation);
            Add(term.Pauli, term.Coefficient, 0);
            term = paths.Draw(kind, random.NextDouble(), ref random, modulation);
            Add(term.Pauli, 0, term.Coefficient);
        }

        Assert.All(sums.Values, sum => Assert.Equal(sum.Whole, sum.Path, Deviations * Math.Sqrt(sum.Squares)));
        Assert.Contains(sums.Values, sum => Math.Abs(sum.Whole) > 2 * Deviations * Math.Sqrt(sum.Squares));

        void Add(PauliString pauli, double ofWhole, double ofPath)
        {
            (double a, double b, double squares) = sums.GetValueOrDefault(pauli);
            sums[pauli] = (a + ofWhole, b + ofPath, squares + (ofWhole * ofWhole) + (ofPath * ofPath));
        }
    }

    // The mean size of a degree's draws is at least the norm of that part of G.
    [Theory]
    [InlineData("Ramp", 1, 0.1)]
    [InlineData("Ramp", 4, 0.3)]
    [InlineData("Fast", 2, 0.9)]
    public void TheTailBoundsTheDegreesAboveEachCutoff(string name, int order, double time)
    {
        const int Highest = 8;
        (DrivenFormula formula, Segment segment) = OneSegment(DenseDrives.Named(name), order, time);
        var sampler = new DrivenSampler(formula, new ClusterTerms(formula.Layout));
        var generator = new DrivenGenerator(sampler, [segment], SampledGenerator.QuickSurvey);
        StepWeights weights = StepWeights.Of(generator, generator.StepLength, Highest)!;
        for (int cutoff = 0; cutoff < Highest; cutoff++)
        {
            double above = weights
                .Sources.Where(source => source.Kind.Degree > cutoff)
                .Sum(source => source.Survey.Kept);
            Assert.InRange(above, double.Epsilon, sampler.Tail([segment]).Bound(cutoff, 1));
        }
    }

    [Theory]
    [InlineData("t/6", "1 - t/6", null, false)]
    [InlineData("1", "cos(30*t)", CircuitKind.Hadamard, false)]
    [InlineData("1", "0.1 + 300*exp(-((t - 2)/0.002)^2)", null, false)]
    [InlineData("sqrt(t)", "1", null, true)]
    public void ThePlannedOverheadAndGatesAreNearTheRealOnes(
        string coupling,
        string field,
        CircuitKind? circuit,
        bool total
    )
    {
        const int Shots = 800;
        PauliSum h =
            (Schedule.Parse(coupling) * Models.Ising(new Lattice(1, 5), coupling: 1, field: 0))
            + (Schedule.Parse(field) * Models.Ising(new Lattice(1, 5), coupling: 0, field: 1));
        var options = new PlanOptions
        {
            Method = "cluster",
            Circuit = circuit ?? CircuitKind.AncillaFree,
            MinimizeTotal = total,
        };
        Plan plan = new Planner(h, options).Plan(6, TestContext.Current.CancellationToken);

        double[] squares =
        [
            .. Enumerable
                .Range(0, Shots)
                .Select(shot => Math.Pow(plan.Draw(ProductState.Parse("zero", 5), default, 7, shot).Weight, 2)),
        ];
        double mean = squares.Average();
        double standardError = Math.Sqrt(squares.Average(square => Math.Pow(square - mean, 2)) / Shots);
        Assert.Equal(plan.Summary.ShotOverhead, mean, (0.1 * plan.Summary.ShotOverhead) + (3 * standardError));
        double rotations = Enumerable
            .Range(0, 100)
            .Average(shot => GateCounter.Count(plan.Circuits, 7, shot).Rotations);
        Assert.Equal(plan.Summary.Rotations, rotations, 0.05 * rotations);
    }

    private static (DrivenFormula, Segment) OneSegment(DenseDrives problem, int order, double time)
    {
        var terms = new DrivenTerms(Timeline.Of(problem.Hamiltonian, 0, time), takesConservedPart: false);
        var formula = new DrivenFormula(terms, terms.Unarranged.Then(LayoutSteps.FirstFit), Suzuki.OfOrder(order));
        return (formula, Pace.Evenly(terms, 1)[0]);
    }
}

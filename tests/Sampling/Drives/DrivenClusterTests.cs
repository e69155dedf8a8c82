using System.Numerics;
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
    [InlineData("Ramp", CircuitKind.AncillaFree, 2, 3, 2.0, 1.1)]
    [InlineData("Ramp", CircuitKind.Hadamard, 1, 3, -0.9, 1.15)]
    [InlineData("Jump", CircuitKind.Reset, 1, 4, 1.5, 1.05)]
    [InlineData("Fast", CircuitKind.AncillaFree, 2, 4, 1.5, 1.01)]
    public void ShotsAgreeWithTheTruthWhereThePlainFormulaDoesNot(
        string name,
        CircuitKind circuit,
        int order,
        int segments,
        double time,
        double mu
    )
    {
        DenseDrives problem = DenseDrives.Named(name);
        var plan = new PlanOptions
        {
            Method = "cluster",
            Circuit = circuit,
            KeepTermOrder = true,
            Order = order,
            Segments = segments,
            MaxLcuOneNorm = mu,
        };
        var run = new RunOptions
        {
            Shots = name == "Fast" ? 2000 : 800,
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

    // The drive turns five radians within τ, so nothing cancels even at order 4.
    [Theory]
    [InlineData("omelyan", 2)]
    [InlineData("suzuki", 4)]
    [InlineData("ostmeyer", 4)]
    public void ClustersOfAllSizesAddUpToTheGenerator(string name, int order)
    {
        const double End = 0.9;
        const double Tau = 0.2;
        const double Shift = 1e-4;
        (DrivenFormula suzuki, Segment segment) = OneSegment(DenseDrives.Fast, order, End);
        Scheme scheme = SchemeList.OfOrder(order).Single(scheme => scheme.Name == name);
        var formula = new DrivenFormula(suzuki.Terms, suzuki.Layout, scheme);
        Operator Remainder(double tau) =>
            DenseDrives.Fast.Evolution(End - tau, End, stepsPerUnit: 1000)
            * Dense.Product(formula.Gates(segment with { Start = End - tau }), 2).ConjugateTranspose();
        Operator slope = (Remainder(Tau + Shift) - Remainder(Tau - Shift)) / (2 * Shift);
        Operator generator = Remainder(Tau).ConjugateTranspose() * slope * -Complex.ImaginaryOne;

        var sampler = new DrivenSampler(formula, []);
        DrivenSampler.Prepared prepared = sampler.Prepare([segment]).Segments[0];
        var random = new RandomStream(2);
        Dictionary<PauliString, double> means = [];
        double variance = 0;
        for (int degree = 1; degree <= 7; degree++)
        {
            var kind = new ClusterKind(degree, FromOmitted: false);
            int draws = 40_000 >> degree;
            for (int draw = 0; draw < draws; draw++)
            {
                PauliTerm term = sampler.Draw(kind, prepared, Tau / End, random.NextDouble(), 0, ref random);
                double share = term.Coefficient * Math.Pow(Tau / End, degree) / End / draws;
                means[term.Pauli] = means.GetValueOrDefault(term.Pauli) + share;
                variance += share * share;
            }
        }

        Operator mean = Dense.Sum(new PauliSum(means.Select(pair => new PauliTerm(pair.Value, pair.Key))), 2);
        Assert.InRange((mean - generator).L2Norm(), 0, Deviations * Math.Sqrt(variance));
        Assert.InRange(generator.L2Norm(), 2 * Deviations * Math.Sqrt(variance), double.PositiveInfinity);
    }

    // Paths serve only degrees that are too rare for shots to test, so they are held to whole clusters at a low one.
    [Theory]
    [InlineData(2, 2, 0.7)]
    [InlineData(4, 1, 0.25)]
    public void PathsHaveTheMeanOfWholeClusters(int order, int degree, double share)
    {
        int draws = degree == 1 ? 300_000 : 40_000;
        (DrivenFormula formula, Segment segment) = OneSegment(DenseDrives.Fast, order, 0.9);
        Proposal proposal = new DrivenSampler(formula, []).Prepare([segment]).Segments[0].Proposal;
        ClusterTerms terms = proposal.Terms;
        var modulation = new Modulation(formula);
        modulation.MoveTo(segment, share, proposal);
        var kind = new ClusterKind(degree, FromOmitted: false);
        var whole = new ClusterSampler(terms, formula.Scheme);
        var paths = new PathSampler(terms, formula.Scheme);
        var random = new RandomStream(1);
        Dictionary<PauliString, (double Whole, double Path, double Squares)> sums = [];
        for (int draw = 0; draw < draws; draw++)
        {
            PauliTerm term = whole.Draw(kind, random.NextDouble(), 0, ref random, modulation);
            Add(term.Pauli, term.Coefficient, 0);
            term = paths.Draw(kind, random.NextDouble(), ref random, modulation);
            Add(term.Pauli, 0, term.Coefficient);
        }

        Assert.All(sums.Values, sum => Assert.Equal(sum.Whole, sum.Path, Deviations * Math.Sqrt(sum.Squares)));
        Assert.Contains(sums.Values, sum => Math.Abs(sum.Whole) > Deviations * Math.Sqrt(sum.Squares));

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
    [InlineData("Fast", 2, 0.4)]
    public void TheTailBoundsTheDegreesAboveEachCutoff(string name, int order, double time)
    {
        const int Highest = 8;
        (DrivenFormula formula, Segment segment) = OneSegment(DenseDrives.Named(name), order, time);
        var sampler = new DrivenSampler(formula, []);
        var generator = new DrivenGenerator(sampler, [segment], SampledGenerator.QuickSurvey);
        StepWeights weights = StepWeights.Of(generator, DrivenGenerator.StepLength, Highest)!;
        for (int cutoff = 0; cutoff < Highest; cutoff++)
        {
            double above = weights
                .Sources.Where(source => source.Kind.Degree > cutoff)
                .Sum(source => source.Survey.Kept);
            Assert.InRange(above, double.Epsilon, generator.Tail.Bound(cutoff, 1));
        }
    }

    [Theory]
    [InlineData("t/6", "1 - t/6", "cluster")]
    [InlineData("1", "0.1 + 300*exp(-((t - 2)/0.002)^2)", null)]
    [InlineData("sqrt(t)", "cos(30*t)", null)]
    public void AChainsPlannedOverheadAndGatesAreNearTheRealOnes(string coupling, string field, string? method)
    {
        var chain = new Lattice(1, 5);
        PauliSum h =
            (Schedule.Parse(coupling) * Models.Ising(chain, coupling: 1, field: 0))
            + (Schedule.Parse(field) * Models.Ising(chain, coupling: 0, field: 1));
        AssertCostsAsPlanned(
            h,
            6,
            new PlanOptions
            {
                Method = method,
                Order = 2,
                KeepTermOrder = true,
            }
        );
    }

    // The bonds are large but hardly turn, and one segment holds fifty periods.
    [Fact]
    public void SoAreThoseOfARingUnderAFastDrive()
    {
        var ring = new Lattice(1, 10, true);
        PauliSum h =
            Models.Heisenberg(ring, coupling: 0, field: 0, disorder: 1)
            + (Schedule.Parse("cos(99*pi*t)") * Models.Heisenberg(ring, field: 0));
        AssertCostsAsPlanned(h, 1, new PlanOptions { Order = 1 });
    }

    [Theory]
    [InlineData(1, 2, false)]
    [InlineData(2, 1, true)]
    public void SoAreThoseOfRandomProblems(int seed, int order, bool total)
    {
        var options = new PlanOptions
        {
            Method = "cluster",
            Order = order,
            MinimizeTotal = total,
            KeepTermOrder = true,
        };
        AssertCostsAsPlanned(DenseDrives.Random(seed, qubits: 3).Hamiltonian, 2, options);
    }

    // Segments are independent, so the mean square of a circuit's weight is the product of theirs.
    private static void AssertCostsAsPlanned(PauliSum hamiltonian, double time, PlanOptions options)
    {
        const int Draws = 2000;
        Plan plan = new Planner(hamiltonian, options).Plan(time, TestContext.Current.CancellationToken);
        Assert.True(plan.Summary.OverheadIsEstimated);
        ICompensation[] samplers =
        [
            .. plan.Circuits.Stretches.Select(stretch => stretch.Compensation).OfType<ICompensation>(),
        ];
        var random = new RandomStream(7);
        var draw = new SegmentDraw();
        (double logRatio, double variance) = (0, 0);
        foreach (ICompensation sampler in samplers)
        {
            double[] squares = new double[Draws / samplers.Length];
            for (int k = 0; k < squares.Length; k++)
            {
                sampler.Draw(ref random, draw);
                squares[k] = draw.Weight * draw.Weight;
            }

            double mean = squares.Average();
            logRatio += Math.Log(mean);
            variance += squares.Average(square => Math.Pow((square / mean) - 1, 2)) / squares.Length;
        }

        // Heavy tails would show as a large variance, which therefore must not widen the tolerance without limit.
        Assert.InRange(Math.Sqrt(variance), 0, 0.2);
        Assert.Equal(0, logRatio, 0.1 + (3 * Math.Sqrt(variance)));
        double rotations = Enumerable.Range(0, 60).Average(shot => GateCounter.Count(plan.Circuits, 7, shot).Rotations);
        Assert.Equal(plan.Summary.Rotations, rotations, 0.1 * rotations);
    }

    private static (DrivenFormula, Segment) OneSegment(DenseDrives problem, int order, double time)
    {
        var terms = new DrivenTerms(Timeline.Of(problem.Hamiltonian, 0, time), takesConservedPart: false);
        var formula = new DrivenFormula(terms, terms.Unarranged.Then(LayoutSteps.FirstFit), Suzuki.OfOrder(order));
        return (formula, Pace.Evenly(terms, 1)[0]);
    }
}

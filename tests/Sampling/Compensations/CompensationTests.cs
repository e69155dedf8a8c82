using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Generators;

namespace TrotterLcu.Tests.Sampling.Compensations;

/// <summary>The weighted mean of each sampler's own draws against the dense remainder V = U S†.</summary>
public class CompensationTests
{
    private static readonly PauliSum TwoTerms = new([
        new(0.9, PauliString.FromLabel("XY")),
        new(-0.7, PauliString.FromLabel("ZY")),
    ]);

    [Theory]
    [InlineData(0, 4, 0.2, 1e-5)]
    [InlineData(1, 3, 0.12, 1e-5)]
    [InlineData(2, 3, 0.12, 1e-6)]
    public void EveryTaylorDrawSumsToTheRemainder(int order, int terms, double x, double error)
    {
        PauliSum h = RandomHamiltonian.Create(1, 2, terms);
        var formula = new ProductFormula(Layering.AsGiven(h), order);
        foreach (Step step in new Step[] { new(x, 1), new(-x, 1) })
        {
            var method = new PairedTaylor(formula, error);
            Operator mean = EveryDraw.Mean((ControlledCompensation)method.Sampler(step), 2).Mean * Weight(method, step);
            AssertCompensates(mean, Remainder(h, formula, step), method.At(step).ErrorBound);
            Assert.True((mean - Dense.Mean(method.Sampler(step), 2)).L2Norm() < 1e-10);
        }
    }

    // All draws of orders 5 to 9 are too many to list, but those of one order are not, and only they are sharp enough:
    // a Monte Carlo mean is swamped by the cancellation between draws.
    [Theory]
    [InlineData(4, 5, 2)]
    [InlineData(4, 6, 2)]
    public void EveryTaylorDrawOfOneHighOrderSumsToThatOrderOfTheRemainder(int order, int s, int qubits)
    {
        var formula = new ProductFormula(Layering.AsGiven(TwoTerms), order);
        double[] eta = new double[(2 * order) + 2];
        eta[s] =
            Math.Pow(formula.Terms.Concat(formula.Gates).Sum(t => Math.Abs(t.Coefficient)), s)
            / MathNet.Numerics.SpecialFunctions.Factorial(s);
        Operator mean =
            EveryDraw.Mean(new PairedTaylor.Draws(formula, 1, eta), qubits).Mean * Math.Sqrt(1 + (eta[s] * eta[s]));
        Operator expected = TaylorCoefficient(TwoTerms, formula, s);
        Assert.True(expected.L2Norm() > 1e-3);
        Assert.True((mean - Dense.Identity(qubits) - expected).L2Norm() < 1e-8);
    }

    [Theory]
    [InlineData(4, 0.4)]
    [InlineData(6, 0.3)]
    public void HighOrderTaylorDrawsAgreeWithTheirMeanWhichCompensates(int order, double x)
    {
        var formula = new ProductFormula(Layering.AsGiven(TwoTerms), order);
        var method = new PairedTaylor(formula, 1e-12);
        var step = new Step(x, 1);
        Operator mean = Dense.Mean(method.Sampler(step), 2);
        AssertCompensates(mean, Remainder(TwoTerms, formula, step), method.At(step).ErrorBound + 1e-13);
        AssertSampledMean(method, step, mean, 2, 200_000);
    }

    [Theory]
    [InlineData(1, 0.03)]
    [InlineData(2, 0.1)]
    [InlineData(4, -0.3)]
    public void EveryCommutatorDrawSumsToTheRemainder(int order, double x)
    {
        PauliSum h = RandomHamiltonian.Create(2, 3, 7);
        GeneratorTable table = GeneratorBuilderTests.Build(h, order, (2 * order) + 4);
        var method = new NestedCommutator(table);
        var step = new Step(x, 1);
        Operator mean = EveryDraw.Mean((ControlledCompensation)method.Sampler(step), 3).Mean * Weight(method, step);
        AssertCompensates(mean, Remainder(h, table.Formula, step), method.At(step).ErrorBound);
        Assert.True((mean - Dense.Mean(method.Sampler(step), 3)).L2Norm() < 1e-13);
    }

    [Theory]
    [InlineData(1, 0.02)]
    [InlineData(2, 0.06)]
    [InlineData(4, 0.3)]
    public void TheCommutatorErrorScalesAsTwiceTheOrderPlusTwo(int order, double x)
    {
        PauliSum h = RandomHamiltonian.Create(2, 3, 7);
        GeneratorTable table = GeneratorBuilderTests.Build(h, order, 2 * order);
        double Error(Step step) =>
            (Dense.Mean(new NestedCommutator(table).Sampler(step), 3) - Remainder(h, table.Formula, step)).L2Norm();
        Assert.Equal((2 * order) + 2, Math.Log2(Error(new Step(x, 1)) / Error(new Step(x / 2, 1))), 0.3);
    }

    [Theory]
    [InlineData(1, 0.12, 1e-5)]
    [InlineData(2, -0.12, 1e-6)]
    public void EveryHybridDrawSumsToTheRemainder(int order, double x, double error)
    {
        PauliSum h = RandomHamiltonian.Create(1, 2, 3);
        GeneratorTable table = GeneratorBuilderTests.Build(h, order, 2 * order);
        var method = new CommutatorsThenTaylor(table, error);
        var step = new Step(x, 1);
        Operator mean = EveryDraw.Mean((ControlledCompensation)method.Sampler(step), 2).Mean * Weight(method, step);
        Assert.True(method.At(step).Degree > (2 * order) + 1);
        Assert.True(Weight(method, step) < Weight(new PairedTaylor(table.Formula, error), step));
        AssertCompensates(mean, Remainder(h, table.Formula, step), method.At(step).ErrorBound);
        Assert.True((mean - Dense.Mean(method.Sampler(step), 2)).L2Norm() < 1e-10);
    }

    [Theory]
    [InlineData(0, 0.1)]
    [InlineData(2, -0.08)]
    [InlineData(3, 0.08)]
    public void EverySplitDrawSumsToTheRemainderBetweenTheHalfSteps(int largest, double x)
    {
        PauliSum h = RandomHamiltonian.Create(1, 2, 4);
        var method = new SplitTaylor(new SplitFormula(Layering.AsGiven(h), largest, keepOrder: true), 1e-6);
        var step = new Step(x, 1);
        PauliRotation[] half =
        [
            .. h
                .Terms.Where(term =>
                    h.Terms.Count(other => Math.Abs(other.Coefficient) > Math.Abs(term.Coefficient)) < largest
                )
                .Select(term => new PauliRotation(term.Pauli, term.Coefficient * x / 2)),
        ];
        Operator remainder =
            Dense.Product(Enumerable.Reverse(half), 2).Inverse()
            * Dense.Evolution(h, x)
            * Dense.Product(half, 2).Inverse();
        Operator mean = EveryDraw.Mean((ControlledCompensation)method.Sampler(step), 2).Mean * Weight(method, step);
        AssertCompensates(mean, remainder, method.At(step).ErrorBound);
        Assert.True((mean - Dense.Mean(method.Sampler(step), 2)).L2Norm() < 1e-10);
    }

    // Draws of up to two events are listed. That is sharp enough to see the two-event term, which NCC lacks.
    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(2, -0.2)]
    [InlineData(4, 0.45)]
    public void EveryShortDysonDrawSumsToTheRemainderBeyondNcc(int order, double x)
    {
        // Times on a grid tie with chance 1/Grid, which limits how well that term is resolved.
        const int Grid = 24;
        GeneratorTable table = GeneratorBuilderTests.Build(TwoTerms, order, 20);
        var method = new DysonSeries(table);
        var step = new Step(x, 1);
        double eta = table.EventWeight(x);
        (Operator mean, double missed) = EveryDraw.Mean(
            (ControlledCompensation)method.Sampler(step),
            2,
            floor: eta * eta / 4,
            grid: Grid
        );
        Operator remainder = Remainder(TwoTerms, table.Formula, step);
        double error = ((mean * Weight(method, step)) - remainder).L2Norm();
        Assert.True(missed < eta * eta * eta);
        Assert.InRange(
            error,
            0,
            (Dense.Mean(new NestedCommutator(table).Sampler(step), 2) - remainder).L2Norm() * 2 / Grid
        );
    }

    // So coarse a step that the events' order in time matters.
    [Theory]
    [InlineData(1, 0.75)]
    [InlineData(2, -1.1)]
    [InlineData(4, 1.5)]
    public void LongDysonDrawsAverageToTheRemainder(int order, double x)
    {
        GeneratorTable table = GeneratorBuilderTests.Build(TwoTerms, order, 28);
        var method = new DysonSeries(table);
        var step = new Step(x, 1);
        Operator remainder = Remainder(TwoTerms, table.Formula, step);
        AssertCompensates(Dense.Mean(method.Sampler(step), 2), remainder, method.At(step).ErrorBound + 1e-12);
        double tolerance = AssertSampledMean(method, step, remainder, 2, 2_000_000);
        Assert.True((remainder - Dense.Identity(2)).L2Norm() > 10 * tolerance);
    }

    [Theory]
    [InlineData(1, 0.75)]
    [InlineData(2, -1.1)]
    [InlineData(4, 1.85)]
    public void AncillaFreeDrawsAverageToTheRemaindersChannel(int order, double x)
    {
        const int Draws = 1_000_000;
        var h = new PauliSum([new(0.9, PauliString.On(0, 'X')), new(-0.7, PauliString.On(0, 'Z'))]);
        GeneratorTable table = GeneratorBuilderTests.Build(h, order, 28);
        var method = new AncillaFreeDyson(table, new Goal(1e-3, Math.Log(1.2), false));
        var step = new Step(x, 1);
        ICompensation sampler = method.Sampler(step);
        var matrices = new Dictionary<Gate, Operator>();
        var draw = new SegmentDraw();
        var random = new RandomStream(5);
        Operator total = Dense.Identity(2) * 0;
        static Operator Channel(Operator unitary) => unitary.KroneckerProduct(unitary.Conjugate());
        for (int i = 0; i < Draws; i++)
        {
            sampler.Draw(ref random, draw);
            Operator product = draw.Gates.Aggregate(Dense.Identity(1), (earlier, gate) =>
                (matrices[gate] = matrices.GetValueOrDefault(gate) ?? Dense.Gate(gate, 1)) * earlier
            );
            total += Channel(product) * draw.Weight;
        }

        // Each entry of a draw has modulus at most μ², which bounds its deviation.
        double weight = Math.Pow(Weight(method, step), 2),
            tolerance = 4 * weight / Math.Sqrt(Draws);
        Operator expected = Channel(Remainder(h, table.Formula, step));
        Assert.InRange(Largest((total * (weight / Draws)) - expected), 0, tolerance);
        Assert.InRange(Largest(expected - Dense.Identity(2)), 10 * tolerance, 2);
    }

    internal static double Weight(IMethod method, Step step) => Math.Exp(method.At(step).LogLcuOneNorm);

    private static double Largest(Operator difference) => difference.Enumerate().Max(entry => entry.Magnitude);

    internal static Operator Remainder(PauliSum h, IFormula formula, Step step) =>
        Dense.Unsigned(
            Dense.Evolution(h, step.Length) * Dense.Segment(formula.Schedule(step), h.Qubits).ConjugateTranspose(),
            formula is BondFormula
        );

    internal static void AssertCompensates(Operator mean, Operator remainder, double bound)
    {
        Assert.InRange((mean - remainder).L2Norm(), 0, bound);
        Assert.True(
            (remainder - Operator.Build.DenseIdentity(remainder.RowCount)).L2Norm() > 50 * bound,
            "The bound is too loose to tell the draws from no compensation."
        );
    }

    internal static double AssertSampledMean(IMethod method, Step step, Operator expected, int qubits, int draws)
    {
        ICompensation sampler = method.Sampler(step)!;
        var counts = new Dictionary<Gate, int>();
        var draw = new SegmentDraw();
        var random = new RandomStream(11);
        for (int i = 0; i < draws; i += 2)
        {
            sampler.Draw(ref random, draw);
            counts[draw.Gates[0]] = counts.GetValueOrDefault(draw.Gates[0]) + 1;
            counts[draw.Gates[1]] = counts.GetValueOrDefault(draw.Gates[1]) + 1;
        }

        // A draw is μ times a unitary and the mean is a unitary, so the variances in a column add up to μ² − 1.
        double weight = Weight(method, step),
            tolerance = 4 * Math.Sqrt(((weight * weight) - 1) / draws);
        Operator mean = counts.Aggregate(expected * 0, (sum, pair) =>
            sum + (Dense.Gate(pair.Key, qubits) * (weight * pair.Value / draws))
        );
        Assert.InRange(Largest(mean - expected), 0, tolerance);
        return tolerance;
    }

    // The coefficient of x^s in U S†, by Cauchy's formula on the unit circle.
    private static Operator TaylorCoefficient(PauliSum h, ProductFormula formula, int s)
    {
        const int Points = 48;
        return Enumerable
            .Range(0, Points)
            .Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / Points))
            .Select(x =>
                formula.Gates.Aggregate(Dense.Exp(Dense.Sum(h, h.Qubits) * (-Complex.ImaginaryOne * x)), (left, gate) =>
                    left * Dense.Exp(Dense.Pauli(gate.Pauli, h.Qubits) * (Complex.ImaginaryOne * x * gate.Coefficient))
                ) / (Points * Complex.Pow(x, s))
            )
            .Aggregate((a, b) => a + b);
    }
}

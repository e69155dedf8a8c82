using System.Numerics;
using MathNet.Numerics;
using TrotterLcu.Costing.Baselines;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling;

namespace TrotterLcu.Tests.Costing.Baselines;

public class BaselineTests
{
    // With one bond in B there is nothing to split, so the dense commutators give the same number.
    [Theory]
    [InlineData(3, true)]
    [InlineData(6, false)]
    public void TheCommutatorBoundIsTheDenseOneAndCoversTheTrueError(int qubits, bool oneBond)
    {
        PauliSum h = Chains.Disordered(qubits, "XX YY ZZ Z");
        var formula = new BondFormula(h.Terms, 4);
        Operator Layer(int layer) =>
            Dense.Sum(new PauliSum(formula.Layer(layer).SelectMany(j => formula.Chain[j])), qubits);
        Operator[] ab = [Layer(0), Layer(1)];
        double[] weights = [0.0047013, 0.0057038, 0.0046389, 0.0073721, 0.0096897, 0.0097262, 0.0173282, 0.0283734];
        Assert.All(CommutatorBound.Weights.Zip(weights), pair =>
            Assert.InRange(pair.First.Weight / pair.Second, 1, 1.0001)
        );
        static Operator Ad(Operator a, Operator b) => (a * b) - (b * a);
        double dense = weights
            .Select((weight, k) => weight * Ad(ab[k / 4], Ad(ab[k / 2 % 2], Ad(ab[k % 2], Ad(ab[1], ab[0])))).L2Norm())
            .Sum();
        Assert.InRange(CommutatorBound.Factor(formula, default) / dense, 0.999, oneBond ? 1.001 : 2);

        long segments = (long)CommutatorTrotter.Cost(h, 3, 1e-3, default).Steps;
        Operator error =
            Dense.Unsigned(
                Dense.Segment(formula.Schedule(new Step(3, segments)), qubits).Power((int)segments)
                    * Dense.Evolution(h, -3),
                true
            ) - Dense.Identity(qubits);
        Assert.InRange(error.L2Norm(), 1e-7, 1e-3);
    }

    [Fact]
    public void TheRandomizedBoundIsTheLeastThatMeetsTheTheorem()
    {
        PauliSum h = Models.AllToAll(20);
        static double Diamond(double r) =>
            (4 * Math.Pow(10.0 * 20 * 210, 10) / 120 / 120 / Math.Pow(r, 9) * Math.Exp(20.0 * 20 * 210 / r))
            + (2 * Math.Pow(10.0 * 20, 5) * Math.Pow(210, 4) / 6 / Math.Pow(r, 4) * Math.Exp(10.0 * 20 * 210 / r));
        Cost cost = RandomizedTrotter.Cost(h, 20, 1e-3);
        Assert.InRange(2e-3, Diamond(cost.Steps), Diamond(cost.Steps - 1));
        Assert.Equal((2100 * cost.Steps, 3800 * cost.Steps), (cost.Rotations, cost.Cnots));
    }

    [Fact]
    public void QDriftsDrawsBringItsChannelWithinEpsilon()
    {
        PauliSum h = RandomHamiltonian.Create(1, 1, 3);
        double draws = QDrift.Cost(h, 1.5, 0.01).Steps;
        static Operator Channel(Operator unitary) => unitary.KroneckerProduct(unitary.Conjugate());
        Operator step = h
            .Terms.Select(t =>
                Channel(Dense.Rotation(t.Pauli, Math.CopySign(h.OneNorm * 1.5 / draws, t.Coefficient), 1))
                * (Math.Abs(t.Coefficient) / h.OneNorm)
            )
            .Aggregate((a, b) => a + b);
        Assert.InRange((step.Power((int)draws) - Channel(Dense.Evolution(h, 1.5))).L2Norm(), 0.002, 0.02);
        Assert.Equal(1, draws / (2 * Math.Pow(h.OneNorm * 1.5, 2) / 0.01), 0.01);
    }

    [Theory]
    [InlineData(0.3, 1e-2)]
    [InlineData(42, 1e-7)]
    [InlineData(500, 1e-12)]
    [InlineData(7350, 1.25e-6)]
    public void TheJacobiAngerSeriesIsCutWhereItsBesselTailAllows(double z, double error)
    {
        double Tail(double from) =>
            2 * Enumerable.Range((int)from, 400).Sum(k => SpecialFunctions.BesselJ(k, new Complex(z, 0)).Magnitude);
        double degree = SignalProcessing.Degree(z, error);
        Assert.InRange(error, Tail(degree + 1), Tail(degree - 1));
    }

    [Fact]
    public void SignalProcessingLooksUpOnlyTheDistinctCoefficients()
    {
        static double ToffolisPerQuery(Func<int, double> coefficient)
        {
            IEnumerable<PauliTerm> terms = Enumerable
                .Range(0, 64)
                .Select(k => new PauliTerm(coefficient(k), PauliString.On(k, 'X')));
            Cost cost = SignalProcessing.Cost(new PauliSum(terms), 2, 1e-6);
            return cost.Toffolis / cost.Steps;
        }

        Assert.Equal(64, ToffolisPerQuery(k => k % 2 == 0 ? 1 : -1));
        Assert.Equal(64 + (2 * 2), ToffolisPerQuery(k => 1 + (k % 2)));
        Assert.Equal(3 * 64, ToffolisPerQuery(k => 1 + k));

        // With no table, the qubits are the system's, two index registers and three flags.
        Assert.Equal(4 + (2 * 4) + 3, SignalProcessing.Cost(Models.AllToAll(4), 4, 1e-5).Qubits);
    }

    [Theory]
    [InlineData(1, 0.02)]
    [InlineData(2, 1e-3)]
    [InlineData(4, 1e-7)]
    public void TheFewestTrueStepsAreThoseOfTheDenseError(int order, double epsilon)
    {
        PauliSum h = Chains.Disordered(5, "XX YY ZZ Z X");
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = "trotter",
                Order = order,
                TargetError = epsilon,
            }
        ).Plan(-2);
        var trotter = new TrueTrotter(h, -2, plan.Circuits, default);
        double Error(double segments) => (Dense.Whole(trotter.With((long)segments)) - Dense.Evolution(h, -2)).L2Norm();
        long fewest = trotter.Fewest(epsilon, order, first: 1, most: plan.Circuits.Segments)!.Value;
        Assert.InRange(epsilon, Error(fewest) / 1.02, Error((0.99 * fewest) - 1));
        Assert.True(fewest < plan.Summary.Segments);
        Assert.Null(trotter.Fewest(epsilon, order, first: fewest / 2, most: fewest / 2));
    }
}

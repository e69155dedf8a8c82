using System.Numerics;
using MathNet.Numerics;
using TrotterLcu.Costing.Baselines;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling;

namespace TrotterLcu.Tests.Costing;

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
        double[] weights = [0.0047, 0.0057, 0.0046, 0.0074, 0.0097, 0.0097, 0.0173, 0.0284];
        static Operator Ad(Operator a, Operator b) => (a * b) - (b * a);
        double dense = weights
            .Select((weight, k) => weight * Ad(ab[k / 4], Ad(ab[k / 2 % 2], Ad(ab[k % 2], Ad(ab[1], ab[0])))).L2Norm())
            .Sum();
        Assert.InRange(CommutatorBound.Factor(formula, default) / dense, 0.999, oneBond ? 1.001 : 2);

        long segments = (long)CostModels.CommutatorTrotter(h, 3, 1e-3, default).Steps;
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
        Cost cost = CostModels.RandomizedTrotter(h, 20, 1e-3);
        Assert.InRange(2e-3, Diamond(cost.Steps), Diamond(cost.Steps - 1));
        Assert.Equal(new GateCount(2100 * cost.Steps, 3800 * cost.Steps), cost.Gates);
    }

    [Fact]
    public void QDriftsDrawsBringItsChannelWithinEpsilon()
    {
        PauliSum h = RandomHamiltonian.Create(1, 1, 3);
        double draws = CostModels.QDrift(h, 1.5, 0.01).Steps;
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

    [Fact]
    public void SignalProcessingTakesEnoughQueriesForTheJacobiAngerSeries()
    {
        PauliSum h = Models.Heisenberg(6);
        Cost cost = CostModels.SignalProcessing(h, 2, 1e-6);
        double Tail(double from) =>
            2
            * Enumerable
                .Range((int)from, 100)
                .Sum(k => Math.Abs(SpecialFunctions.BesselJ(k, new Complex(h.OneNorm * 2, 0)).Real));
        Assert.InRange(1e-6 / 8, Tail((cost.Steps / 2) + 1), Tail(cost.Steps * 0.4));
        Assert.Equal(12 * 21 * cost.Steps, 4 * cost.Gates.Toffolis);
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
        long fewest = trotter.Fewest(epsilon, order, long.MaxValue)!.Value;
        Assert.InRange(epsilon, Error(fewest) / 1.02, Error((0.99 * fewest) - 1));
        Assert.True(fewest < plan.Summary.Segments);
        Assert.Null(trotter.Fewest(epsilon, order, fewest / 2));
    }
}

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;
using static TrotterLcu.Tests.Sampling.Compensations.CompensationTests;

namespace TrotterLcu.Tests.Sampling.Compensations;

public class LightConeTests
{
    [Theory]
    [InlineData(1, 5, "XX YY ZZ Z X", 0.001)]
    [InlineData(1, 4, "XY Z", -0.005)]
    [InlineData(2, 5, "XY ZZ", -0.004)]
    [InlineData(2, 4, "XX Z", 0.004)]
    [InlineData(2, 6, "XZ", 0.02)]
    public void EveryDrawSumsToTheRemainder(int order, int qubits, string labels, double x)
    {
        PauliSum h = Chains.Disordered(qubits, labels);
        var method = new LightCone(new BondFormula(h.Terms, order));
        var step = new Step(x, 1);
        Operator mean =
            EveryDraw.Mean((ControlledCompensation)method.Sampler(step), qubits).Mean * Weight(method, step);
        AssertCompensates(mean, Remainder(h, method.Formula, step), method.At(step).ErrorBound);
        Assert.InRange((mean - Dense.Mean(method.Sampler(step), qubits)).L2Norm(), 0, 1e-12);
    }

    // Draws of five to eight commutators are too many to list. Those of four give the x⁵ term, which is the whole error
    // at a short step.
    [Theory]
    [InlineData(0.004)]
    [InlineData(-0.004)]
    public void EveryFourthOrderDrawOfFourCommutatorsSumsToTheLeadingError(double x)
    {
        PauliSum h = Chains.Disordered(4, "XZ");
        var method = new LightCone(new BondFormula(h.Terms, 4));
        var step = new Step(x, 1);
        Operator mean = EveryDraw
            .Mean((ControlledCompensation)method.Sampler(step), 4, options: Suzuki.OfOrder(4).Stages(2).Length)
            .Mean;
        Operator Skew(Operator near) => near - near.ConjugateTranspose();
        Operator error = Skew(Remainder(h, method.Formula, step));
        Assert.InRange((Skew(mean) - error).L2Norm(), 0, 0.05 * error.L2Norm());
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(4, false)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(4, true)]
    public void TheBoundCoversTheTrueError(int order, bool paper)
    {
        foreach (
            (PauliSum h, double time) in new[]
            {
                (Models.Heisenberg(3), 0.7),
                (Chains.Disordered(4, "XX YY ZZ XZ Z X"), -0.3),
                (Chains.Disordered(2, "ZZ X Y"), 1),
                (Chains.Disordered(1, "X Z"), 2),
            }
        )
        {
            Plan plan = new Planner(
                h,
                new PlanOptions
                {
                    Method = "ncc-lattice",
                    Order = order,
                    TargetError = 0.01,
                    UsePaperBounds = paper,
                }
            ).Plan(time);
            Assert.InRange(plan.Summary.ErrorBound, Dense.TrueError(h, time, plan) - 1e-10, 0.01);
        }
    }

    [Fact]
    public void AnotherGeometryIsRefusedWithAPointerToNcc()
    {
        var ring = Models.Ising(new Lattice(1, 5, true));
        Assert.Matches(
            "Z0 Z4 .* `Method` ncc,",
            Assert.Throws<InputException>(() => new Planner(ring, new PlanOptions { Method = "ncc-lattice" })).Message
        );
    }
}

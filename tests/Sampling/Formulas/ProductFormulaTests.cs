using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Formulas;

public class ProductFormulaTests
{
    [Theory]
    [InlineData(0, 0.01)]
    [InlineData(1, 0.01)]
    [InlineData(2, 0.02)]
    [InlineData(4, 0.1)]
    [InlineData(6, 0.2)]
    [InlineData(8, 0.5)]
    public void TheErrorScalesWithTheOrder(int order, double x)
    {
        PauliSum h = RandomHamiltonian.Create(3, 3, 6);
        var formula = new ProductFormula(Layering.AsGiven(h), order);
        double Error(double length) =>
            (Dense.Segment(formula.Schedule(new Step(length, 1)), 3) - Dense.Evolution(h, length)).L2Norm();
        Assert.Equal(order + 1, Math.Log2(Error(x) / Error(x / 2)), 0.4);
    }

    [Fact]
    public void TheGivenOrderHasTheFirstTermOutermostAndMergesTheMiddle()
    {
        PauliSum h = RandomHamiltonian.Create(5, 3, 7);
        TrotterSchedule schedule = new ProductFormula(Layering.AsGiven(h), 2).Schedule(new Step(0.7, 1));
        PauliRotation[] half = [.. h.Terms.Select(term => new PauliRotation(term.Pauli, 0.35 * term.Coefficient))];
        Assert.True(
            (Dense.Segment(schedule, 3) - Dense.Product([.. half, .. Enumerable.Reverse(half)], 3)).L2Norm() < 1e-13
        );
        Assert.True((2 * schedule.Edge.Length) + schedule.Core.Length < 14);
    }

    [Fact]
    public void EveryLayoutHoldsEachTermOnceInCommutingLayers()
    {
        PauliSum h = RandomHamiltonian.Create(9, 4, 25);
        foreach (Layout layout in Arrangements.Of(h, workBudget: 7))
        {
            Assert.Equal(
                h.Terms.OrderBy(t => t.Coefficient),
                layout.Layers.SelectMany(l => l).Concat(layout.Once).OrderBy(t => t.Coefficient)
            );
            Assert.All(layout.Layers, layer =>
                Assert.True(layer.All(a => layer.All(b => a.Pauli.CommutesWith(b.Pauli))))
            );
        }
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(1.000000001, 0)]
    public void OnlyAFieldThatCommutesExactlyIsAppliedOnce(double lastField, int once) =>
        Assert.Equal(once, Arrangements.Of(Chains.Uneven(5, lastField), workBudget: 7)[0].Once.Length);
}

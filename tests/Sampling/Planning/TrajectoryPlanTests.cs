using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Planning;

public class TrajectoryPlanTests
{
    [Theory]
    [InlineData(null, false, -1)]
    [InlineData(null, true, 1)]
    [InlineData("trotter", false, 1)]
    [InlineData("ptsc", false, 1)]
    [InlineData("cluster", true, -1)]
    public void EachTimeKeepsItsBoundAndTheLastOneTheCaps(string? method, bool total, int direction)
    {
        PauliSum h = Models.Heisenberg(4);
        double[] times = [.. new[] { 0, 0.3, 0.55, 0.8, 1.05, 1.3 }.Select(time => direction * time)];
        TrajectoryPlan plan = new Planner(h, new PlanOptions { Method = method, MinimizeTotal = total }).PlanTrajectory(
            times
        );
        Operator soFar = Dense.Identity(4);
        foreach ((double time, CircuitFamily leg, PlanSummary summary) in times.Zip(plan.Legs, plan.Summaries))
        {
            soFar = Dense.Whole(leg) * soFar;
            Assert.InRange((soFar - Dense.Evolution(h, time)).L2Norm(), 0, summary.ErrorBound + 1e-12);
        }

        Assert.Equal(plan.Legs.Skip(1).Sum(leg => leg.Segments), plan.Summaries[^1].Segments);
        Assert.Equal(3, plan.Legs.Distinct(ReferenceEqualityComparer.Instance).Count());
        Assert.Equal((0, 1), (plan.Summaries[0].Rotations, plan.Summaries[0].LcuOneNorm));
        Assert.InRange(plan.Summaries[^1].ErrorBound, 0, 1e-3 * (1 + 1e-12));
        Assert.InRange(plan.Summaries[^1].LcuOneNorm, 1, 2);
    }

    [Theory]
    [InlineData(new[] { -1.0, 0, 1 })]
    [InlineData(new[] { 2.0, 1 })]
    [InlineData(new[] { 1.0, 0 })]
    public void TimesThatTurnBackAreRefused(double[] times) =>
        Assert.Contains(
            "one direction",
            Assert.Throws<InputException>(() => new Planner(Models.Ising(3), new()).PlanTrajectory(times)).Message
        );
}

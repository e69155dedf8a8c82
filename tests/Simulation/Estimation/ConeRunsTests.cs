using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class ConeRunsTests
{
    // Each qubit turns about X by twice the area under its schedule. Both tables have the same name and range.
    [Theory]
    [InlineData("exact", Readout.Shots)]
    [InlineData("fullstate", Readout.Mean)]
    public void ConesThatDifferOnlyInTheirSchedulesShareNothing(string backend, Readout readout)
    {
        PauliSum hamiltonian =
            (Schedule.FromTable([0, 0.2, 1], [0, 1, 1]) * PauliSum.Parse("X0"))
            + (Schedule.FromTable([0, 0.8, 1], [0, 1, 1]) * PauliSum.Parse("X1"));
        Observable[] observables = [new("Z0", PauliSum.Parse("Z0")), new("Z1", PauliSum.Parse("Z1"))];
        var options = new RunOptions { Backend = backend, Readout = readout };
        IReadOnlyList<ObservableEstimate> found = new Estimator(hamiltonian, new PlanOptions(), options)
            .PrepareOnCones(ProductState.Parse("00", 2), [1], observables)
            .Execute()
            .Points[0]
            .Observables;
        Assert.Equal(Math.Cos(2 * 0.9), found[0].Estimate, 1e-8 + found[0].BiasBound);
        Assert.Equal(Math.Cos(2 * 0.6), found[1].Estimate, 1e-8 + found[1].BiasBound);
    }
}

using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Tests.Costing.Resources;

public class EnergyCostTests
{
    [Fact]
    public void TheStartStateIsRoutedOnTheDevicesCouplings()
    {
        // The state entangles the two ends of a line. The amplitude's ancilla is qubit 4.
        var line = new Graph(5, [new Edge(0, 1), new Edge(1, 2), new Edge(2, 3), new Edge(3, 4)]);
        var planning = new PlanOptions
        {
            Connectivity = line,
            Cost = GateCost.Cnots,
            Method = "trotter",
        };
        EnergyPlan plan = EnergyPlan.Create(
            PauliSum.Parse("Z0 Z1 + X1 + Z2 Z3"),
            Superposition.Parse("0.6 |0000> + 0.8 |1001>", 4),
            new EnergyOptions { Precision = 0.5, Planning = planning }
        );

        var ofOneStage = new ResourceEstimate(plan.Stages[^1].Plan, plan.Problem.Start, 1, new ResourceOptions());
        Assert.True(ofOneStage.Preparation.Cnots >= 3);
        Assert.Equal(ofOneStage.Preparation.Cnots, EnergyCost.Of(plan).Preparation.Cnots);
    }
}

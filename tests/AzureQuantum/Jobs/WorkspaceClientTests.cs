using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Export.Counts;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.AzureQuantum.Fakes;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

/// <summary>The library as a C# program uses it, with no command line.</summary>
public class WorkspaceClientTests : AzureSession
{
    [Fact]
    public void AProgramCanSubmitAndCollect()
    {
        var client = new WorkspaceClient(Workspace.FromResourceId(FakeWorkspace.Id), new FakeCredential(), Loopback);
        Plan plan = new Planner(PauliSum.Parse("X0"), new PlanOptions()).Plan(0.5);
        Submission submission = Submission.Compile(
            client.AvailableTarget("rigetti.sim.qvm"),
            [plan],
            ProductState.Parse("0", 1),
            [new Observable("Z", PauliSum.Parse("Z0"))],
            new SubmitOptions()
        );

        Assert.Null(client.Submit(submission, LedgerPath, agree: _ => false));
        Assert.Empty(Service.Jobs);
        Assert.NotNull(client.Submit(submission, LedgerPath, agree: quote => quote.Price.Amount == 0));
        CountedEstimate estimate = client.Collect(LedgerPath).Estimate().Points[0].Observables[0];
        Assert.Equal(Math.Cos(1), estimate.Estimate, 4 * Math.Sin(1) / Math.Sqrt(10_000));
    }

    [Fact]
    public void TheLibraryNeverLooksForACredential()
    {
        var workspace = Workspace.FromResourceId(FakeWorkspace.Id);
        Assert.Throws<InputException>(() => new WorkspaceClient(workspace, credential: null, Loopback));
    }
}

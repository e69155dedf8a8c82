using TrotterLcu.Tests.AzureQuantum.Fakes;

namespace TrotterLcu.Tests.AzureQuantum.Service;

public class SignInTests : AzureSession
{
    [Fact]
    public void AResourceIdIsLookedUpAndTheLedgerRemembersIt()
    {
        Variables.Clear();
        Json($"submit {ThreeJobs} --resource-id {FakeWorkspace.Id.ToLowerInvariant()}");
        CollectAndCheck();
        Assert.Equal(2, Service.Management.Requests.Count);
        Assert.DoesNotContain("127.0.0.1", File.ReadAllText(LedgerPath));
        AssertFails(2, $"status --resource-id {FakeWorkspace.Id}2", "The ledger's jobs are in");
    }

    [Fact]
    public void SingleVariablesNameAWorkspaceAndAKeyStaysWithItsOwn()
    {
        Variables["AZURE_QUANTUM_WORKSPACE_NAME"] = "other";
        AssertFails(1, "targets", "No such workspace");
        Assert.Empty(Service.Server.Requests);
        Variables.Clear();
        AssertFails(2, "targets", "No workspace is named");
        (
            Variables["SUBSCRIPTION_ID"],
            Variables["AZURE_QUANTUM_WORKSPACE_RG"],
            Variables["AZURE_QUANTUM_WORKSPACE_NAME"]
        ) = (FakeWorkspace.Subscription, "group", "lab");
        Assert.Equal(0, Run("targets").Code);
    }

    [Fact]
    public void AConnectionStringMayComeInAnyOrderAndWithATenant()
    {
        string text = string.Join(
            ';',
            Service.ConnectionString.Replace($"ApiKey={FakeWorkspace.Key}", "tenantid=t").Split(';').Reverse()
        );
        Assert.Equal(0, Run($"targets --connection-string \"{text}\"").Code);
        Assert.Empty(Service.Management.Requests);
        Assert.Contains("Authorization", Service.Server.Requests[0].Headers.Keys);
    }

    [Theory]
    [InlineData("--connection-string", "WorkspaceName=lab;", "", 2, "has no WorkspaceName")]
    [InlineData("--connection-string", "Name=lab", "Name=lab/../x", 2, "does not name a workspace")]
    [InlineData("--connection-string", "http://", "ftp://", 2, "https://")]
    [InlineData("--connection-string", "ApiKey=", "ApiKey=x", 1, "401")]
    [InlineData("--resource-id", ";", ";", 2, "does not name a workspace")]
    [InlineData("--conection-string", ";", ";", 2, "trotter-lcu azure targets --help")]
    public void MistakesDoNotEchoTheKey(string option, string text, string changed, int code, string cause) =>
        AssertFails(code, $"targets {option} \"{Service.ConnectionString.Replace(text, changed)}\"", cause);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CredentialsDoNotFollowALinkToAnotherServer(bool redirect)
    {
        using var other = new LoopbackServer(_ => new Reply(200, "{}"));
        Service.Interfere = (_, _) =>
            redirect
                ? new Reply(307, "", $"Location: {other.Address}\r\n")
                : new Reply(200, $$"""{"value": [], "nextLink": "{{other.Address}}page"}""");
        AssertFails(1, "targets", redirect ? "307" : "not its own endpoint");
        Assert.Empty(other.Requests);
    }

    [Fact]
    public void StorageThatRefusesDoesNotEchoTheSignature()
    {
        Service.Interfere = (request, answer) =>
            request.Is("POST", "sasUri")
                ? new Reply(200, $$"""{"sasUri": "{{Service.Storage.Sign("c", hours: -1)}}"}""")
                : answer();
        AssertFails(
            1,
            "submit --terms X0 --time 1 --observable Z0 --target rigetti.sim.qvm",
            "403 AuthenticationFailed"
        );
    }
}

using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using Azure.Core;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Host;

namespace TrotterLcu.Tests.AzureQuantum;

/// <summary>Runs commands against a loopback workspace, with a fake credential and an environment of its own.</summary>
public abstract class AzureSession : IDisposable
{
    /// <summary>Nothing is random, and there are three groups, so three jobs.</summary>
    protected const string ThreeJobs =
        "--terms X0 --time 0.5 --observable Z0 --observable Y0 --observable X0 --circuits 1 --shots-per-circuit 2000 --target rigetti.sim.qvm";

    protected AzureSession() => Variables["AZURE_QUANTUM_CONNECTION_STRING"] = Service.ConnectionString;

    private protected FakeWorkspace Service { get; } = new();

    private protected Folder Folder { get; } = new();

    protected Dictionary<string, string> Variables { get; } = [];

    protected string LedgerPath => Folder["jobs.json"];

    public void Dispose()
    {
        Service.Dispose();
        Folder.Dispose();
        Assert.Empty(Service.Violations);
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs "azure" and these words, and checks that no secret reaches the output or the ledger.</summary>
    /// <param name="answer">What a person types; null when there is none.</param>
    protected (int Code, string Output, string Error) Run(
        string line,
        string? answer = null,
        CancellationToken cancellation = default
    )
    {
        using StringWriter output = new(),
            error = new();
        var cloud = new Cloud(_ => new FakeCredential(), Service.Management.Address, TimeSpan.FromMilliseconds(1));
        string[] ledger =
            line.StartsWith("targets", StringComparison.Ordinal)
            || line.Contains("--ledger", StringComparison.Ordinal)
            || line.EndsWith("--dry-run", StringComparison.Ordinal)
                ? []
                : ["--ledger", LedgerPath];
        int code = Application.Run(
            ["azure", .. CommandLineParser.SplitCommandLine(line), .. ledger],
            new Terminal(output, error, answer is not null, cancellation)
            {
                Cloud = cloud,
                Variable = Variables.GetValueOrDefault,
                Input = new StringReader(answer ?? ""),
            }
        );
        Assert.DoesNotMatch(
            $"Api/Key|Api%2FKey|{FakeWorkspace.Token}|{FakeStorage.Signature}|sig=",
            $"{output}{error}{(File.Exists(LedgerPath) ? File.ReadAllText(LedgerPath) : "")}"
        );
        return (code, output.ToString(), error.ToString());
    }

    protected JsonNode Json(string line)
    {
        (int code, string output, string error) = Run(line + " --json");
        Assert.True(code == 0, error);
        return JsonNode.Parse(output)!;
    }

    protected void AssertFails(int code, string line, string cause)
    {
        (int Code, string _, string Error) result = Run(line);
        Assert.Contains(cause, result.Error);
        Assert.Equal(code, result.Code);
    }

    /// <summary>Collects <see cref="ThreeJobs"/> and holds it to the exact values.</summary>
    protected JsonNode CollectThree(string options = "")
    {
        JsonNode json = Json("collect " + options);
        foreach (
            (JsonNode? result, double value) in json["points"]![0]!["observables"]!
                .AsArray()
                .Zip([Math.Cos(1), -Math.Sin(1), 0])
        )
        {
            Assert.Equal(
                value,
                (double)result!["estimate"]!,
                4 * Math.Sqrt((1 - (value * value)) / (double)result["shots"]!)
            );
        }

        return json;
    }

    // The scope is part of the token, so that the servers can tell one meant for the other.
    private sealed class FakeCredential : TokenCredential
    {
        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            new($"{FakeWorkspace.Token} {requestContext.Scopes.Single()}", DateTimeOffset.UtcNow.AddHours(1));

        public override ValueTask<AccessToken> GetTokenAsync(
            TokenRequestContext requestContext,
            CancellationToken cancellationToken
        ) => new(GetToken(requestContext, cancellationToken));
    }
}

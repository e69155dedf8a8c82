using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Host;
using TrotterLcu.Tests.AzureQuantum.Fakes;

namespace TrotterLcu.Tests.AzureQuantum;

/// <summary>Runs commands against a loopback workspace, with a fake credential and an environment of its own.</summary>
public abstract class AzureSession : IDisposable
{
    /// <summary>Nothing is random, and there are three groups, so three jobs.</summary>
    protected const string ThreeJobs =
        "--terms X0 --time 0.5 --observable Z0 --observable Y0 --observable X0 --circuits 1 "
        + "--shots-per-circuit 2000 --target rigetti.sim.qvm";

    protected AzureSession() => Variables["AZURE_QUANTUM_CONNECTION_STRING"] = Service.ConnectionString;

    private protected FakeWorkspace Service { get; } = new();

    private protected Folder Folder { get; } = new();

    protected Dictionary<string, string> Variables { get; } = [];

    protected ServiceOptions Loopback =>
        new() { Management = Service.Management.Address, Pause = TimeSpan.FromMilliseconds(1) };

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
        using var output = new StringWriter();
        using var error = new StringWriter();
        var cloud = new Cloud(_ => new FakeCredential(), Loopback);
        bool needsLedger =
            !line.StartsWith("targets", StringComparison.Ordinal)
            && !line.Contains("--ledger")
            && !line.Contains("--dry-run");
        string[] ledger = needsLedger ? ["--ledger", LedgerPath] : [];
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

    /// <summary>
    /// Collects <see cref="ThreeJobs"/>, or its first two, and holds each observable to its exact value.
    /// </summary>
    protected JsonNode CollectAndCheck(int observables = 3)
    {
        double[] truths = [Math.Cos(1), -Math.Sin(1), 0];
        JsonNode json = Json("collect");
        JsonArray results = json["points"]!.AsArray().Single()!["observables"]!.AsArray();
        Assert.Equal(observables, results.Count);
        foreach ((JsonNode? result, double truth) in results.Zip(truths))
        {
            double tolerance = 4 * Math.Sqrt((1 - (truth * truth)) / (double)result!["shots"]!);
            Assert.Equal(truth, (double)result["estimate"]!, tolerance);
        }

        return json;
    }
}

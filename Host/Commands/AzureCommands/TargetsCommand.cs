using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class TargetsCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly WorkspaceOptions workspace = new(usage, terminal);
    private readonly OutputOptions output = new(usage, terminal);

    public string Description => "List the workspace's targets, with their profiles, sizes and prices.";

    public string[] Examples => ["azure targets"];

    public void Execute()
    {
        Destination destination = output.Open();
        WorkspaceClient client = workspace.Connect(ledger: null);
        IReadOnlyList<Target> targets = terminal.While("Listing the targets", () =>
            client.Targets(terminal.Cancellation)
        );
        var json = new JsonObject
        {
            ["schema"] = StoredJson.Schema,
            ["targets"] = new JsonArray([.. targets.Select(Json)]),
        };
        string[] columns = ["target", "availability", "queue (s)", "profile", "qubits", "most shots", "price", ""];
        destination.Write(() => json, page => page.Table("Targets", columns, targets.Select(Row)));
    }

    private static JsonObject Json(Target target) =>
        new()
        {
            ["id"] = target.Id,
            ["provider"] = target.Provider,
            ["availability"] = target.Availability,
            ["queueSeconds"] = target.QueueSeconds,
            ["profile"] = target.Profile?.Name(),
            ["qubits"] = target.Qubits,
            ["mostShots"] = target.MostShots,
            ["price"] = target.LeastPerJob.Basis,
            ["leastPricePerJob"] = target.LeastPerJob.Amount,
            ["priceUnit"] = target.LeastPerJob.Unit,
            ["onlyChecksSyntax"] = target.OnlyChecksSyntax,
            ["rounds"] = target.Rounds,
        };

    private static string[] Row(Target target) =>
        [
            target.Id,
            target.Availability ?? "",
            $"{target.QueueSeconds}",
            target.Profile?.Name() ?? "none known",
            $"{target.Qubits}",
            $"{target.MostShots}",
            target.LeastPerJob.Basis,
            Remark(target),
        ];

    private static string Remark(Target target)
    {
        if (target.OnlyChecksSyntax)
        {
            return "checks syntax only";
        }

        return target.Rounds ? "rounds, does not sample" : "";
    }
}

using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class TargetsCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly WorkspaceOptions workspace;
    private readonly OutputOptions output = new(csv: false);

    public TargetsCommand(Terminal terminal)
        : base("targets", "List the workspace's targets, with their profiles, sizes and prices.", "azure targets")
    {
        this.terminal = terminal;
        workspace = new WorkspaceOptions(terminal);
        workspace.AddTo(this);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        var targets = workspace
            .Connect(workspace.Find(parsed, null))
            .Targets()
            .Select(t => new
            {
                t.Id,
                t.Provider,
                t.Availability,
                t.QueueSeconds,
                Profile = t.Profile?.Name(),
                t.Qubits,
                t.MostShots,
                t.Price,
                t.OnlyChecksSyntax,
                t.Rounds,
            })
            .ToArray();
        destination.Write(JsonReport.Of(new { JsonReport.Schema, targets }), writer => TextReport.Table(
                writer,
                "Targets",
                ["target", "availability", "queue (s)", "profile", "qubits", "most shots", "price", ""],
                targets.Select(t =>
                    (string[])
                        [
                            t.Id,
                            t.Availability ?? "",
                            $"{t.QueueSeconds}",
                            t.Profile ?? "none known",
                            $"{t.Qubits}",
                            $"{t.MostShots}",
                            t.Price,
                            t.OnlyChecksSyntax ? "checks syntax only"
                            : t.Rounds ? "rounds, does not sample"
                            : "",
                        ]
                )
            ));
    }
}

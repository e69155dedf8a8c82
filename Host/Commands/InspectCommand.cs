using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class InspectCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly OutputOptions output = new(csv: false);

    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Show what was read: format, qubits, terms and one-norm.",
            "inspect --terms \"0.5 X0 X1 - 0.3 Z0\""
        )
    {
        this.terminal = terminal;
        problem.AddTo(this);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        Reading? reading = null;
        IReadOnlyList<string> keys;
        try
        {
            reading = problem.Read(parsed, terminal).Reading;
            keys = reading.Keys;
        }
        catch (UnclearKeyException several)
        {
            keys = several.Keys;
        }

        JsonObject json = reading is null
            ? new JsonObject { ["schema"] = JsonReport.Schema }
            : JsonReport.Document(reading.Sum);
        (json["format"], json["key"], json["keys"]) = (
            reading?.Format,
            reading?.Key,
            new JsonArray([.. keys.Select(key => JsonValue.Create(key))])
        );
        destination.Write(json, writer =>
        {
            if (reading is not null)
            {
                writer.WriteLine($"Format: {reading.Format}");
                TextReport.Problem(writer, ProblemFigures.Of(reading.Sum));
            }

            if (keys.Count > 1)
            {
                TextReport.Table(
                    writer,
                    "Operators in the file; --key picks one",
                    ["key", ""],
                    keys.Select(key => (string[])[key, key == reading?.Key ? "(read)" : ""])
                );
            }
        });
    }
}

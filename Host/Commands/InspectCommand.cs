using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class InspectCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly OutputOptions output = new(csv: false, plot: true);
    private readonly Option<double?> time = StrictOption.Number<double>(
        "--time",
        "T",
        "Show the schedules from 0 to this time. Default: their period, or the end of their table."
    );

    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Show what was read: format, qubits, terms, one-norm, schedules and Hartree-Fock state.",
            "inspect --terms \"0.5 X0 X1 - 0.3 Z0\"",
            "inspect --terms Z0 --drive \"0.2*cos(2*t) : X0\" --time 10"
        )
    {
        this.terminal = terminal;
        problem.AddTo(this);
        Add(time);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        PlotFile? plot = output.OpenPlot(parsed);
        Problem? read = null;
        IReadOnlyList<string> keys;
        try
        {
            read = problem.Read(parsed, terminal);
            keys = read.Reading.Keys;
        }
        catch (UnclearKeyException several)
        {
            keys = several.Keys;
        }

        PauliSum hamiltonian = read?.Hamiltonian ?? new PauliSum([]);
        var drives = new DriveReport(hamiltonian, parsed.GetValue(time));
        Chart? chart = plot is null ? null : drives.Chart();
        JsonObject json = Json(read, keys);
        if (hamiltonian.IsDriven)
        {
            json["drives"] = drives.Json();
        }

        destination.Write(json, writer =>
        {
            Describe(writer, read, keys);
            drives.Describe(writer);
        });
        plot?.Write(chart!);
    }

    /// <param name="read">Null when the file holds several operators and none was chosen.</param>
    private static JsonObject Json(Problem? read, IReadOnlyList<string> keys)
    {
        Reading? reading = read?.Reading;
        JsonObject json = read is null
            ? new JsonObject { ["schema"] = JsonReport.Schema }
            : JsonReport.Document(read.Hamiltonian);
        json["format"] = reading?.Format;
        json["key"] = reading?.Key;
        json["keys"] = new JsonArray([.. keys.Select(key => JsonValue.Create(key))]);
        json["integralSymmetry"] = (int?)reading?.IntegralSymmetry;
        json["hartreeFock"] = reading?.HartreeFock is null
            ? null
            : new JsonObject { ["state"] = reading.HartreeFock, ["energy"] = reading.HartreeFockEnergy };
        json["activeOrbitals"] = reading is { ActiveOrbitals.Count: > 0 }
            ? new JsonArray([.. reading.ActiveOrbitals.Select(OrbitalJson)])
            : null;
        return json;
    }

    private static JsonObject OrbitalJson((int Number, double Energy) orbital) =>
        new() { ["orbital"] = orbital.Number, ["energy"] = orbital.Energy };

    private static void Describe(TextWriter writer, Problem? read, IReadOnlyList<string> keys)
    {
        Reading? reading = read?.Reading;
        if (read is not null)
        {
            writer.WriteLine($"Format: {read.Reading.Format}{SymmetryInWords(read.Reading.IntegralSymmetry)}");
            TextReport.Problem(writer, ProblemFigures.Of(read.Hamiltonian));
        }

        if (reading?.HartreeFock is string bits)
        {
            writer.WriteLine($"Hartree-Fock: {bits}, with the energy {reading.HartreeFockEnergy:G13}");
        }

        if (reading is { ActiveOrbitals.Count: > 0 })
        {
            IEnumerable<string[]> rows = reading.ActiveOrbitals.Select(
                (orbital, k) => new[] { $"{orbital.Number}", $"{2 * k}, {(2 * k) + 1}", $"{orbital.Energy:F6}" }
            );
            TextReport.Table(
                writer,
                "Active orbitals, numbered from 1 as in the file",
                ["orbital", "qubits", "energy"],
                rows
            );
        }

        if (keys.Count > 1)
        {
            IEnumerable<string[]> rows = keys.Select(key => new[] { key, key == reading?.Key ? "(read)" : "" });
            TextReport.Table(writer, "Operators in the file; --key picks one", ["key", ""], rows);
        }
    }

    private static string SymmetryInWords(IntegralSymmetry? symmetry) =>
        symmetry switch
        {
            IntegralSymmetry.Eightfold => ", with eightfold symmetry",
            IntegralSymmetry.Fourfold => ", with fourfold symmetry",
            IntegralSymmetry.None => ", with every integral listed",
            _ => "",
        };
}

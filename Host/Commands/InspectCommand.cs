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
            "Show what was read: format, qubits, terms, one-norm and Hartree-Fock state.",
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

        destination.Write(Json(reading, keys), writer => Describe(writer, reading, keys));
    }

    /// <param name="reading">Null when the file holds several operators and none was chosen.</param>
    private static JsonObject Json(Reading? reading, IReadOnlyList<string> keys)
    {
        JsonObject json = reading is null
            ? new JsonObject { ["schema"] = JsonReport.Schema }
            : JsonReport.Document(reading.Sum);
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

    private static void Describe(TextWriter writer, Reading? reading, IReadOnlyList<string> keys)
    {
        if (reading is not null)
        {
            writer.WriteLine($"Format: {reading.Format}{SymmetryInWords(reading.IntegralSymmetry)}");
            TextReport.Problem(writer, ProblemFigures.Of(reading.Sum));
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

using System.Text.Json.Nodes;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class InspectCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly ProblemOptions problem = new(usage, terminal);
    private readonly Setting<double?> time = usage.Own.Number<double>(
        "--time T",
        "Show the schedules from 0 to this time. Default: their period, or the end of their table."
    );
    private readonly OutputOptions output = new(usage, terminal, plot: true);

    public string Description =>
        "Show what was read: format, qubits, terms, one-norm, schedules and Hartree-Fock state.";

    public string[] Examples =>
        ["inspect --terms \"0.5 X0 X1 - 0.3 Z0\"", "inspect --terms Z0 --drive \"0.2*cos(2*t) : X0\" --time 10"];

    public void Execute()
    {
        Destination destination = output.Open();
        Problem? read = null;
        IReadOnlyList<string> keys;
        try
        {
            read = problem.Read();
            keys = read.Reading.Keys;
        }
        catch (UnclearKeyException several)
        {
            keys = several.Keys;
        }

        var drives = new DriveReport(read?.Hamiltonian ?? new PauliSum([]), time.Value);
        Chart? chart = destination.Plot is null ? null : drives.Chart();
        destination.Write(() => Json(read, keys, drives), page => Describe(page, read, keys, drives));
        destination.Plot?.Write(chart!);
    }

    /// <param name="read">Null when the file holds several operators and none was chosen.</param>
    private static JsonObject Json(Problem? read, IReadOnlyList<string> keys, DriveReport drives)
    {
        Reading? reading = read?.Reading;
        JsonObject json = read is null
            ? new JsonObject { ["schema"] = JsonReport.Schema }
            : JsonReport.Document(ProblemFigures.Of(read.Hamiltonian));
        json["format"] = reading?.Format;
        json["key"] = reading?.Key;
        json["keys"] = JsonReport.List(keys);
        json["integralSymmetry"] = (int?)reading?.IntegralSymmetry;
        json["hartreeFock"] = reading?.HartreeFock is null
            ? null
            : new JsonObject { ["state"] = reading.HartreeFock, ["energy"] = reading.HartreeFockEnergy };
        json["activeOrbitals"] = reading is { ActiveOrbitals.Count: > 0 }
            ? new JsonArray([.. reading.ActiveOrbitals.Select(OrbitalJson)])
            : null;
        if (read is { Hamiltonian.IsDriven: true })
        {
            json["drives"] = drives.Json();
        }

        return json;
    }

    private static JsonObject OrbitalJson((int Number, double Energy) orbital) =>
        new() { ["orbital"] = orbital.Number, ["energy"] = orbital.Energy };

    private static void Describe(Page page, Problem? read, IReadOnlyList<string> keys, DriveReport drives)
    {
        Reading? reading = read?.Reading;
        if (read is not null)
        {
            page.Line($"Format: {read.Reading.Format}{SymmetryInWords(read.Reading.IntegralSymmetry)}");
            TextReport.Problem(page, ProblemFigures.Of(read.Hamiltonian));
        }

        if (reading?.HartreeFock is string bits)
        {
            page.Line($"Hartree-Fock: {bits}, with the energy {reading.HartreeFockEnergy:G13}");
        }

        if (reading is { ActiveOrbitals.Count: > 0 })
        {
            IEnumerable<string[]> rows = reading.ActiveOrbitals.Select(
                (orbital, k) => new[] { $"{orbital.Number}", $"{2 * k}, {(2 * k) + 1}", $"{orbital.Energy:F6}" }
            );
            page.Table("Active orbitals, numbered from 1 as in the file", ["orbital", "qubits", "energy"], rows);
        }

        if (keys.Count > 1)
        {
            IEnumerable<string[]> rows = keys.Select(key => new[] { key, key == reading?.Key ? "(read)" : "" });
            page.Table("Operators in the file; --key picks one", ["key", ""], rows);
        }

        drives.Describe(page);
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

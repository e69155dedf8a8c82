using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Circuits that are to run elsewhere: their plans, their sizes and the error to expect of them.</summary>
internal static class CircuitsReport
{
    private const int PytketsWidestRegister = 32;

    /// <summary>What every document about these circuits starts with.</summary>
    public static JsonObject Document(Manifest manifest) =>
        new()
        {
            ["schema"] = StoredJson.Schema,
            ["version"] = StoredJson.Version,
            ["problem"] = JsonReport.Of(manifest.Problem),
            ["seed"] = manifest.Seed,
            ["state"] = manifest.State,
        };

    /// <param name="unit">What a distinct circuit becomes: files or jobs.</param>
    /// <param name="rehearsal">The result of simulating the circuits, if that was done.</param>
    public static void Write(TextWriter writer, Manifest manifest, string unit, CountedResult? rehearsal = null)
    {
        Plans(writer, manifest);
        TGateReport.Write(writer, [.. manifest.Points.Select(point => (point.Time, point.Plan))]);
        ExplainMarks(writer, manifest.Points.Select(point => point.Plan));
        ConeReport.Write(writer, manifest.Points.Select(point => point.Plan));
        Sizes(writer, manifest, unit);
        Errors(writer, manifest, rehearsal);
    }

    /// <summary>What the receiver of these files may not take, and how their counts will be read.</summary>
    public static IEnumerable<string> Notes(Manifest manifest, CircuitFormat format)
    {
        int bits = manifest.Circuits.Max(circuit => circuit.Bits);
        if (bits > 1)
        {
            yield return "tally reads a provider's own results in that provider's order of bits. In a bare histogram "
                + "it takes the leftmost for the first bit, so Qiskit's get_counts() needs --bit-zero right.";
        }

        if (format == CircuitFormat.Qasm2 && bits > PytketsWidestRegister)
        {
            yield return $"pytket refuses a register of over {PytketsWidestRegister} bits by default. "
                + $"Read these files with maxwidth={bits}.";
        }

        if (format != CircuitFormat.Braket)
        {
            yield break;
        }

        if (manifest.Circuits.Any(circuit => circuit.Gates.TwoQubit > 0))
        {
            yield return "Braket's devices lack some gates that these files may use: Rigetti's xx, yy, zz, cy and v, "
                + "and IonQ's cy, cz and ccnot. Transpile the circuits for such a device first.";
        }

        if (manifest.Circuits.Any(circuit => circuit.Gates.Resets > 0))
        {
            yield return "These files use reset, which Braket's IonQ, IQM and Rigetti devices do not list. "
                + "--circuit hadamard needs none.";
        }
    }

    /// <summary>The rehearsal's standard errors, in the order of <see cref="ExpectedError.Of"/>.</summary>
    public static double[]? StandardErrors(CountedResult? rehearsal) =>
        rehearsal?.Points.SelectMany(point => point.Observables).Select(estimate => estimate.StandardError).ToArray();

    private static void Plans(TextWriter writer, Manifest manifest)
    {
        if (manifest.Points is [ManifestPoint only])
        {
            Table(
                writer,
                $"Plan for t = {Number(only.Time)} (gates are means per shot)",
                PlanColumns,
                [PlanRow(only.Plan)]
            );
            return;
        }

        static string[] Row(ManifestPoint point) => [Number(point.Time), .. PlanRow(point.Plan)];
        Table(writer, "Plans (gates are means per shot)", ["time", .. PlanColumns], manifest.Points.Select(Row));
    }

    private static void Sizes(TextWriter writer, Manifest manifest, string unit)
    {
        IReadOnlyList<ManifestCircuit> all = manifest.Circuits;
        (string Heading, double Value)[] cells =
        [
            ("groups", manifest.GroupCount),
            ("draws", all.Sum(circuit => circuit.Draws)),
            (unit, all.Count),
            ("shots", all.Sum(circuit => circuit.Shots)),
            ("qubits", all.Max(circuit => circuit.Qubits)),
            ("1-qubit gates", all.Max(circuit => circuit.Gates.OneQubit)),
            ("2-qubit gates", all.Max(circuit => circuit.Gates.TwoQubit)),
            ("3-qubit gates", all.Max(circuit => circuit.Gates.ThreeQubit)),
            ("measurements", all.Max(circuit => circuit.Gates.Measurements)),
        ];
        string[] row = [.. cells.Select(cell => Count(cell.Value))];
        Table(
            writer,
            $"Circuits (seed {manifest.Seed}, profile {manifest.Profile.Name()}; "
                + "qubits and gates are the most in one circuit)",
            [.. cells.Select(cell => cell.Heading)],
            [row],
            keyColumns: 0
        );
        if (all.Any(circuit => circuit.Gates.TwoQubit > 0))
        {
            writer.WriteLine("  A rotation of XX, YY or ZZ is one 2-qubit gate here, and two of a plan's CNOTs.");
        }
    }

    private static void Errors(TextWriter writer, Manifest manifest, CountedResult? rehearsal)
    {
        IReadOnlyList<ExpectedError> errors = ExpectedError.Of(manifest);
        List<(string Heading, Func<int, string> Cell)> columns = [];
        if (manifest.Points.Count > 1)
        {
            columns.Add(("time", row => Number(errors[row].Time)));
        }

        columns.Add(("observable", row => errors[row].Name));
        int keyColumns = columns.Count;
        if (StandardErrors(rehearsal) is double[] simulated)
        {
            columns.Add(("standard error, simulated", row => Number(simulated[row], "G3")));
        }

        bool proven = errors.All(error => error.IsBound);
        string deviation = proven ? "standard deviation at most" : "worst standard deviation, estimated";
        columns.Add((deviation, row => Bound(errors[row].StandardDeviation)));
        columns.Add(("bias bound", row => Bound(errors[row].BiasBound)));
        Table(
            writer,
            "Expected error, without a device's noise",
            [.. columns.Select(column => column.Heading)],
            errors.Select((_, row) => columns.Select(column => column.Cell(row)).ToArray()),
            keyColumns
        );
    }
}

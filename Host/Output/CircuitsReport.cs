using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Circuits that are to run elsewhere: their plans, their sizes and the error to expect of them.</summary>
internal static class CircuitsReport
{
    /// <summary>What sets the circuits of a plan for T gates apart from their count.</summary>
    public const string RotationsForTGates =
        "The circuits hold rotations, not their T gates. The count of T gates also assumes that each AND of "
        + "the phasing is undone by a measurement, as it is in Q#. QIR and OpenQASM have a second Toffoli "
        + "there, so that they need no branch.";

    private const int PytketsWidestRegister = 32;

    /// <summary>What every document about these circuits starts with.</summary>
    public static JsonObject Document(Manifest manifest)
    {
        JsonObject document = JsonReport.Document(manifest.Problem);
        document["seed"] = manifest.Seed;
        document["state"] = manifest.State;
        return document;
    }

    /// <param name="unit">What a distinct circuit becomes: files or jobs.</param>
    /// <param name="rehearsal">The result of simulating the circuits, if that was done.</param>
    public static void Write(Page page, Manifest manifest, string unit, CountedResult? rehearsal = null)
    {
        TimedPlan[] plans = [.. manifest.Points.Select(point => new TimedPlan(point.Time, point.Plan))];
        PlanReport.Plans(page, plans);
        PlanReport.TGates(page, plans);
        Sizes(page, manifest, unit);
        Errors(page, manifest, rehearsal);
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

        if (manifest.Points.Any(point => point.Plan.TGates is not null))
        {
            yield return RotationsForTGates;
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

    private static void Sizes(Page page, Manifest manifest, string unit)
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
        page.Table(
            $"Circuits (seed {manifest.Seed}, profile {manifest.Profile.Name()}; "
                + "qubits and gates are the most in one circuit)",
            [.. cells.Select(cell => cell.Heading)],
            [row],
            keyColumns: 0
        );
        if (all.Any(circuit => circuit.Gates.TwoQubit > 0))
        {
            page.Line("  A rotation of XX, YY or ZZ is one 2-qubit gate here, and two of a plan's CNOTs.");
        }
    }

    private static void Errors(Page page, Manifest manifest, CountedResult? rehearsal)
    {
        IReadOnlyList<ExpectedError> errors = ExpectedError.Of(manifest);
        double[]? simulated = StandardErrors(rehearsal);
        bool isSeries = manifest.Points.Count > 1;
        string?[] Row(ExpectedError error, int row) =>
            [
                isSeries ? Number(error.Time) : null,
                error.Name,
                simulated is null ? null : Number(simulated[row], "G3"),
                Bound(error.StandardDeviation),
                Bound(error.BiasBound),
            ];

        bool proven = errors.All(error => error.IsBound);
        string deviation = proven ? "standard deviation at most" : "worst standard deviation, estimated";
        page.Table(
            "Expected error, without a device's noise",
            ["time", "observable", "standard error, simulated", deviation, "bias bound"],
            errors.Select(Row),
            keyColumns: isSeries ? 2 : 1
        );
    }
}

using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>One sampled segment as text, from the gates that the QDK traces in the Q# operations.</summary>
internal static class CircuitDiagram
{
    private const int MostQubits = 16,
        MostGates = 1000,
        LineWidth = 110,
        ShotsTried = 1000;

    /// <summary>A refusal that need not wait for the planner.</summary>
    public static void RequireFew(int qubits)
    {
        if (qubits is 0 or > MostQubits)
        {
            throw new InputException(
                $"--draw takes 1 to {MostQubits} qubits, ancillas included, but this circuit has {qubits}."
            );
        }
    }

    public static string Draw(CircuitFamily circuits, CancellationToken cancellation)
    {
        circuits = circuits with
        {
            Schedule = circuits.Schedule with
            {
                Segments = 1,
                Once = circuits.Schedule.DrawsMidStep ? circuits.Schedule.Once : [],
            },
        };
        int shot = Enumerable.Range(0, ShotsTried).FirstOrDefault(shot => HasSampledGate(circuits, shot));
        GateCount gates = GateCounter.Count(circuits, 0, shot);
        double count = gates.Rotations + gates.Cnots + gates.Toffolis;
        RequireFew(circuits.Qubits + circuits.Ancillas);
        if (count > MostGates)
        {
            throw new InputException(
                $"--draw takes a segment of up to {MostGates} gates, but this one has {(long)count}. Use fewer qubits or a lower --order."
            );
        }

        JsonArray sources = QdkEngine.Library();
        sources.Add(
            new JsonArray(
                "Main.qs",
                new QSharpProgram(circuits, ProductState.Parse("zero", circuits.Qubits), 0, shot, 1).EntryPoint(
                    PauliString.Identity
                )
            )
        );
        using var engine = new QdkEngine(0);
        JsonNode traced = engine.Call(
            """(sources) => qdk.get_circuit(program(sources, "unrestricted"), undefined, { generationMethod: "classicalEval", maxOperations: 100000, sourceLocations: false, groupByScope: false })""",
            sources,
            cancellation
        );
        int wires = traced["qubits"]!.AsArray().Count;
        string[] names =
        [
            .. Enumerable
                .Range(0, wires)
                .Select(wire => (wire < circuits.Qubits ? $"q{wire}" : $"a{wire - circuits.Qubits}").PadRight(4)),
        ];
        return Wrap(
            names,
            traced["componentGrid"]!.AsArray().Select(column => Column(column!["components"]!.AsArray(), wires))
        );
    }

    private static bool HasSampledGate(CircuitFamily circuits, int shot)
    {
        var random = new RandomStream(0, shot);
        var draw = new SegmentDraw();
        circuits.Compensation?.Draw(ref random, draw);
        return draw.Gates.Any(gate => !gate.Pauli.IsIdentity);
    }

    // Row 2w is wire w, and the row below it holds the lines that join wires.
    private static string[] Column(JsonArray gates, int wires)
    {
        string[] labels = [.. Enumerable.Repeat("", (2 * wires) - 1)];
        foreach (JsonNode? gate in gates)
        {
            int[] Wires(string role) => [.. (gate![role]?.AsArray() ?? []).Select(end => (int)end!["qubit"]!)];
            int[] controls = Wires("controls"),
                targets = [.. Wires("targets"), .. Wires("qubits")],
                all = [.. controls, .. targets];
            string name = (string)gate!["kind"]! == "ket" ? "|0⟩" : (string)gate["gate"]!;
            name +=
                ((bool?)gate["isAdjoint"] == true ? "†" : "")
                + (gate["args"] is JsonArray { Count: > 0 } angles ? $"({angles[0]})" : "");
            for (int row = 2 * all.Min(); row <= 2 * all.Max(); row++)
            {
                labels[row] =
                    row % 2 == 1 ? "│"
                    : controls.Contains(row / 2) ? "●"
                    : targets.Contains(row / 2) ? name
                    : "┼";
            }
        }

        int width = labels.Max(label => label.Length) + 1;
        return
        [
            .. labels.Select(
                (label, row) => label.PadLeft((width + label.Length) / 2, Filler(row)).PadRight(width, Filler(row))
            ),
        ];
    }

    private static char Filler(int row) => row % 2 == 0 ? '─' : ' ';

    private static string Wrap(string[] names, IEnumerable<string[]> columns)
    {
        var pages = new List<StringBuilder[]>();
        foreach (string[] column in columns)
        {
            if (pages.Count == 0 || pages[^1][0].Length + column[0].Length > LineWidth)
            {
                pages.Add([
                    .. column.Select(
                        (_, row) => new StringBuilder(row % 2 == 0 ? names[row / 2] : "    ").Append(Filler(row))
                    ),
                ]);
            }

            for (int row = 0; row < column.Length; row++)
            {
                pages[^1][row].Append(column[row]);
            }
        }

        return string.Join(
            "\n",
            pages.Select(page => string.Concat(page.Select(line => line.ToString().TrimEnd() + "\n")))
        );
    }
}

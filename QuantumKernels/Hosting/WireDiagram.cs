using System.Text;
using System.Text.Json.Nodes;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// Lays out a circuit that the QDK has traced. Row 2w is wire w, and the row below it holds the lines that join wires.
/// </summary>
/// <param name="systemQubits">The wires after these are ancillas.</param>
internal sealed class WireDiagram(JsonNode traced, int systemQubits)
{
    private const int NameWidth = 4;

    private readonly int rows = (2 * traced["qubits"]!.AsArray().Count) - 1;

    public string ToText(int width)
    {
        List<StringBuilder[]> pages = [];
        foreach (JsonNode? gates in traced["componentGrid"]!.AsArray())
        {
            string[] column = Column(gates!["components"]!.AsArray());
            if (pages.Count == 0 || pages[^1][0].Length + column[0].Length > width)
            {
                pages.Add([.. Enumerable.Range(0, rows).Select(row => new StringBuilder(RowStart(row)))]);
            }

            for (int row = 0; row < rows; row++)
            {
                pages[^1][row].Append(column[row]);
            }
        }

        return string.Join(
            "\n",
            pages.Select(page => string.Concat(page.Select(line => line.ToString().TrimEnd() + "\n")))
        );
    }

    private static bool IsWire(int row) => row % 2 == 0;

    private static char Filler(int row) => IsWire(row) ? '─' : ' ';

    private static int[] Wires(JsonNode gate, string role) =>
        [.. (gate[role]?.AsArray() ?? []).Select(end => (int)end!["qubit"]!)];

    private static string NameOf(JsonNode gate)
    {
        string name = (string)gate["kind"]! == "ket" ? "|0⟩" : (string)gate["gate"]!;
        string dagger = (bool?)gate["isAdjoint"] == true ? "†" : "";
        string angle = gate["args"] is JsonArray { Count: > 0 } arguments ? $"({arguments[0]})" : "";
        return name + dagger + angle;
    }

    private static void Place(JsonNode gate, string[] labels)
    {
        int[] controls = Wires(gate, "controls");
        int[] targets = [.. Wires(gate, "targets"), .. Wires(gate, "qubits")];
        int[] all = [.. controls, .. targets];
        for (int row = 2 * all.Min(); row <= 2 * all.Max(); row++)
        {
            labels[row] = IsWire(row) ? "┼" : "│";
        }

        foreach (int wire in targets)
        {
            labels[2 * wire] = NameOf(gate);
        }

        foreach (int wire in controls)
        {
            labels[2 * wire] = "●";
        }
    }

    private string RowStart(int row)
    {
        int wire = row / 2;
        string name = wire < systemQubits ? $"q{wire}" : $"a{wire - systemQubits}";
        return (IsWire(row) ? name : "").PadRight(NameWidth) + Filler(row);
    }

    // The gates of one column, each centred on its wire.
    private string[] Column(JsonArray gates)
    {
        string[] labels = [.. Enumerable.Repeat("", rows)];
        foreach (JsonNode? gate in gates)
        {
            Place(gate!, labels);
        }

        int width = labels.Max(label => label.Length) + 1;
        return
        [
            .. labels.Select(
                (label, row) => label.PadLeft((width + label.Length) / 2, Filler(row)).PadRight(width, Filler(row))
            ),
        ];
    }
}

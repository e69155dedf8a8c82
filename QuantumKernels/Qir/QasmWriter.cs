using System.Globalization;
using System.Text;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Writes a circuit as OpenQASM 3. Bit k of the register c is the circuit's output k.</summary>
internal static class QasmWriter
{
    // stdgates.inc has every other gate, under the name that the reader gives it.
    private static readonly (string Name, string Body)[] Definitions =
    [
        ("rxx", "h a; h b; cx a, b; rz(theta) b; cx a, b; h a; h b;"),
        ("ryy", "sdg a; sdg b; h a; h b; cx a, b; rz(theta) b; cx a, b; h a; h b; s a; s b;"),
        ("rzz", "cx a, b; rz(theta) b; cx a, b;"),
    ];

    public static string Write(QirCircuit circuit)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        var text = new StringBuilder("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
        foreach (
            (string name, string body) in Definitions.Where(gate =>
                circuit.Instructions.Any(instruction => instruction.Name == gate.Name)
            )
        )
        {
            text.Append(invariant, $"gate {name}(theta) a, b {{ {body} }}\n");
        }

        text.Append(invariant, $"qubit[{circuit.Qubits}] q;\nbit[{circuit.Outputs.Count}] c;\n");
        Dictionary<int, int> bits = circuit.Outputs.Index().ToDictionary(output => output.Item, output => output.Index);
        foreach ((string name, int[] qubits, double? angle, int result) in circuit.Instructions)
        {
            string operation =
                name != QirInstruction.Measure
                    ? name + (angle is null ? "" : string.Create(invariant, $"({angle:e16})"))
                : bits.TryGetValue(result, out int bit) ? $"c[{bit}] = measure"
                : "measure";
            text.Append(invariant, $"{operation} {string.Join(", ", qubits.Select(qubit => $"q[{qubit}]"))};\n");
        }

        return text.ToString();
    }
}

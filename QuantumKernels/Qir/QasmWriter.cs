using System.Globalization;
using System.Text;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Writes a circuit in a dialect of OpenQASM. Bit k of the register c is the circuit's output k.</summary>
internal static class QasmWriter
{
    // stdgates.inc has every other gate, under the name that the reader gives it.
    private static readonly (string Name, string Body)[] MissingFromStandardGates =
    [
        ("rxx", "h a; h b; cx a, b; rz(theta) b; cx a, b; h a; h b;"),
        ("ryy", "sdg a; sdg b; h a; h b; cx a, b; rz(theta) b; cx a, b; h a; h b; s a; s b;"),
        ("rzz", "cx a, b; rz(theta) b; cx a, b;"),
    ];

    // Some tools' copies of qelib1.inc have these gates and others do not, so they can be neither used nor defined.
    private static readonly GateRewriter ToQelib1 = new("rxx", "ryy", "rzz", "swap", "sx");

    private static readonly Dictionary<string, string> BraketNames = new()
    {
        ["cx"] = "cnot",
        ["ccx"] = "ccnot",
        ["sdg"] = "si",
        ["tdg"] = "ti",
        ["sx"] = "v",
        ["rxx"] = "xx",
        ["ryy"] = "yy",
        ["rzz"] = "zz",
    };

    /// <summary>OpenQASM 3 with stdgates.inc.</summary>
    public static string Version3(QirCircuit circuit)
    {
        var header = new StringBuilder("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
        foreach ((string name, string body) in MissingFromStandardGates)
        {
            if (circuit.Instructions.Any(instruction => instruction.Name == name))
            {
                header.Append(CultureInfo.InvariantCulture, $"gate {name}(theta) a, b {{ {body} }}\n");
            }
        }

        return header + Registers(circuit) + Statements(circuit.Instructions, circuit.Outputs, AssignedMeasurement);
    }

    /// <summary>OpenQASM 2 with only the gates of the original qelib1.inc.</summary>
    public static string Version2(QirCircuit circuit) =>
        $"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[{circuit.Qubits}];\ncreg c[{circuit.Outputs.Count}];\n"
        + Statements(circuit.Instructions.SelectMany(ToQelib1.Rewrite), circuit.Outputs, ArrowMeasurement);

    /// <summary>OpenQASM 3 that includes nothing, with the gates that Amazon Braket has built in.</summary>
    public static string Braket(QirCircuit circuit)
    {
        IEnumerable<QirInstruction> renamed = circuit.Instructions.Select(instruction =>
            instruction with
            {
                Name = BraketNames.GetValueOrDefault(instruction.Name, instruction.Name),
            }
        );
        return "OPENQASM 3.0;\n" + Registers(circuit) + Statements(renamed, circuit.Outputs, AssignedMeasurement);
    }

    private static string Registers(QirCircuit circuit) =>
        $"qubit[{circuit.Qubits}] q;\nbit[{circuit.Outputs.Count}] c;\n";

    private static string AssignedMeasurement(int qubit, int bit) => $"c[{bit}] = measure q[{qubit}]";

    private static string ArrowMeasurement(int qubit, int bit) => $"measure q[{qubit}] -> c[{bit}]";

    private static string Statements(
        IEnumerable<QirInstruction> instructions,
        IReadOnlyList<int> outputs,
        Func<int, int, string> measurement
    )
    {
        // Our circuits return every result that they measure.
        Dictionary<int, int> bitOfResult = outputs.Index().ToDictionary(output => output.Item, output => output.Index);
        var text = new StringBuilder();
        foreach (QirInstruction instruction in instructions)
        {
            string statement =
                instruction.Name == QirInstruction.Measure
                    ? measurement(instruction.Qubits[0], bitOfResult[instruction.Result])
                    : Operation(instruction);
            text.Append(statement).Append(";\n");
        }

        return text.ToString();
    }

    private static string Operation(QirInstruction gate)
    {
        string angle = gate.Angle is double value ? $"({Decimal(value)})" : "";
        return $"{gate.Name}{angle} {string.Join(", ", gate.Qubits.Select(qubit => $"q[{qubit}]"))}";
    }

    // Some parsers of OpenQASM 2 read no exponent, and the QDK takes no integer for an angle.
    private static string Decimal(double value)
    {
        string shortest = value.ToString("R", CultureInfo.InvariantCulture);
        if (shortest.Contains('E'))
        {
            return value.ToString("F24", CultureInfo.InvariantCulture);
        }

        return shortest.Contains('.') ? shortest : shortest + ".0";
    }
}

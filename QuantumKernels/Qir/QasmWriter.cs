using TrotterLcu.Sampling.Circuits.Hardware;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Writes a circuit in a dialect of OpenQASM. Bit k of the register c is the circuit's output k.</summary>
internal sealed class QasmWriter(HardwareCircuit circuit, TextWriter output, CancellationToken cancellation = default)
{
    // stdgates.inc has every other gate.
    private static readonly (GateName Name, string Body)[] MissingFromStandardGates =
    [
        (GateName.Rxx, "h a; h b; cx a, b; rz(theta) b; cx a, b; h a; h b;"),
        (GateName.Ryy, "sdg a; sdg b; h a; h b; cx a, b; rz(theta) b; cx a, b; h a; h b; s a; s b;"),
        (GateName.Rzz, "cx a, b; rz(theta) b; cx a, b;"),
    ];

    /// <summary>OpenQASM 3 with stdgates.inc.</summary>
    public void Version3()
    {
        output.Write("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
        foreach ((GateName name, string body) in MissingFromStandardGates)
        {
            if (circuit.Kinds.Any(gate => gate.Name == name))
            {
                output.Write($"gate {StandardName(name)}(theta) a, b {{ {body} }}\n");
            }
        }

        WriteVersion3(StandardName);
    }

    /// <summary>OpenQASM 2 with only the gates of the original qelib1.inc.</summary>
    public void Version2()
    {
        output.Write("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
        WriteRegisters($"qreg q[{circuit.Qubits}]", $"creg c[{circuit.Gates.Measurements}]");

        // Some tools' copies of qelib1.inc have the bonds and others do not, so they can be neither used nor defined.
        WriteStatements(BondGates.None, StandardName, (qubit, bit) => $"measure q[{qubit}] -> c[{bit}]");
    }

    /// <summary>OpenQASM 3 that includes nothing, with the gates that Amazon Braket has built in.</summary>
    public void Braket()
    {
        output.Write("OPENQASM 3.0;\n");
        WriteVersion3(BraketName);
    }

    private static string StandardName(GateName name) => name.ToString().ToLowerInvariant();

    private static string BraketName(GateName name) =>
        name switch
        {
            GateName.Cx => "cnot",
            GateName.Ccx => "ccnot",
            GateName.Sdg => "si",
            GateName.Rxx => "xx",
            GateName.Ryy => "yy",
            GateName.Rzz => "zz",
            _ => StandardName(name),
        };

    private void WriteVersion3(Func<GateName, string> nameOf)
    {
        WriteRegisters($"qubit[{circuit.Qubits}] q", $"bit[{circuit.Gates.Measurements}] c");
        WriteStatements(circuit.Bonds, nameOf, (qubit, bit) => $"c[{bit}] = measure q[{qubit}]");
    }

    // A register of no bits is an error.
    private void WriteRegisters(string qubits, string bits) =>
        output.Write(circuit.Gates.Measurements == 0 ? $"{qubits};\n" : $"{qubits};\n{bits};\n");

    private void WriteStatements(BondGates bonds, Func<GateName, string> nameOf, Func<int, int, string> measurement)
    {
        string Opening(GateName name, string? angle) =>
            angle is null ? $"{nameOf(name)} " : $"{nameOf(name)}({angle}) ";

        void Measure(int qubit, int bit)
        {
            output.Write($"{measurement(qubit, bit)};\n");
            if (circuit.ResetsMeasured)
            {
                output.Write($"reset q[{qubit}];\n");
            }
        }

        var lines = new GateLines(output, circuit.Qubits, Opening, qubit => $"q[{qubit}]", ";\n");
        circuit.Read(bonds, lines.Write, Measure, cancellation);
    }
}

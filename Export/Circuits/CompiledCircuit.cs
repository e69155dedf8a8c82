using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Export.Circuits;

/// <summary>One sampled circuit, with its preparation and its measurements. Immutable.</summary>
public sealed class CompiledCircuit
{
    private readonly string entryPoint;
    private readonly string qir;
    private readonly QirCircuit instructions;

    internal CompiledCircuit(ManifestCircuit entry, string entryPoint, string qir, QirCircuit instructions)
    {
        Entry = entry;
        this.entryPoint = entryPoint;
        this.qir = qir;
        this.instructions = instructions;
    }

    /// <summary>What the manifest says of this circuit: its name, its weight and the shots to take.</summary>
    public ManifestCircuit Entry { get; }

    /// <summary>The circuit's name with the extension of this format, such as "circuit-0000.ll".</summary>
    public string FileName(CircuitFormat format) =>
        format switch
        {
            CircuitFormat.Qir => Entry.Name + ".ll",
            CircuitFormat.QSharp => Entry.Name + ".qs",
            CircuitFormat.Qasm or CircuitFormat.Qasm2 or CircuitFormat.Braket => Entry.Name + ".qasm",
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    /// <summary>
    /// A whole program. It returns its ancillas' bits, and then a bit for each measured qubit, lowest first.
    /// </summary>
    public string ToText(CircuitFormat format) =>
        format switch
        {
            CircuitFormat.Qir => qir,
            CircuitFormat.QSharp => StandaloneProgram.Write(entryPoint),
            CircuitFormat.Qasm => QasmWriter.Version3(instructions),
            CircuitFormat.Qasm2 => QasmWriter.Version2(instructions),
            CircuitFormat.Braket => QasmWriter.Braket(instructions),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
}

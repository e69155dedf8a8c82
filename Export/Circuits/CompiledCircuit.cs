using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;

namespace TrotterLcu.Export.Circuits;

/// <summary>
/// One sampled circuit, with its preparation and its measurements. It holds no gates, and works them out as they are
/// written. Immutable.
/// </summary>
public sealed class CompiledCircuit
{
    // The QIR of this many gates is a string of about a gigabyte.
    private const long MostGatesAsText = 4_000_000;

    private readonly HardwareCircuit circuit;
    private readonly Func<string> qsharp;

    internal CompiledCircuit(ManifestCircuit entry, HardwareCircuit circuit, Func<string> qsharp)
    {
        Entry = entry;
        this.circuit = circuit;
        this.qsharp = qsharp;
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
    /// <exception cref="InputException">It is too long for a string; <see cref="WriteTo"/> takes any.</exception>
    public string ToText(CircuitFormat format)
    {
        long gates = (long)Entry.Gates.OneQubit + Entry.Gates.TwoQubit + Entry.Gates.ThreeQubit;
        if (gates > MostGatesAsText && format != CircuitFormat.QSharp)
        {
            throw new InputException(
                $"A circuit can be held in memory with up to {MostGatesAsText} gates, but this one has {gates}. "
                    + "Write it to a file, or use a larger `TargetError` or a shorter `time`."
            );
        }

        using var text = new StringWriter();
        WriteTo(text, format);
        return text.ToString();
    }

    /// <summary>Writes the program of <see cref="ToText"/>, gate by gate.</summary>
    public void WriteTo(TextWriter output, CircuitFormat format, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        if (format == CircuitFormat.QSharp)
        {
            output.Write(qsharp());
        }
        else
        {
            Write(circuit, output, format, cancellation);
        }
    }

    internal static void Write(
        HardwareCircuit circuit,
        TextWriter output,
        CircuitFormat format,
        CancellationToken cancellation
    )
    {
        var qasm = new QasmWriter(circuit, output, cancellation);
        Action write = format switch
        {
            CircuitFormat.Qir => new QirWriter(circuit, output, cancellation).Write,
            CircuitFormat.Qasm => qasm.Version3,
            CircuitFormat.Qasm2 => qasm.Version2,
            CircuitFormat.Braket => qasm.Braket,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write();
    }
}

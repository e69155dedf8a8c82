using System.Text.RegularExpressions;
using TrotterLcu.QuantumKernels.Preparations.OpenQasm;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>
/// Reads a start state from an OpenQASM 2 or 3 program, a Q# operation or a sum of basis states, recognised from the
/// content. A program acts on |0…0⟩. OpenQASM gives an <see cref="OpenQasmState"/>, and Q# is compiled
/// once by the embedded QDK.
/// </summary>
public static partial class StateFile
{
    /// <exception cref="InputException">
    /// The file cannot be read, is no valid program, is not unitary or has another width. The message gives the line.
    /// </exception>
    public static StartState Read(string path, int qubits, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qubits);
        return InputFile.ReadText(path, source => Parse(source.Text, qubits, cancellation));
    }

    /// <inheritdoc cref="Read"/>
    public static StartState Parse(string text, int qubits, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qubits);
        var code = new ProgramText(text);
        if (OpenQasmSign().IsMatch(code.Text))
        {
            return Interpreter.Prepare(text, qubits, cancellation);
        }

        if (QSharpSign().IsMatch(code.Text))
        {
            return PreparationCompiler.Compile(QSharpPreparation.From(code, qubits), qubits, cancellation);
        }

        return Superposition.Parse(text, qubits);
    }

    [GeneratedRegex(
        @"^[ \t\uFEFF]*(?:OPENQASM\b|include\s*[""']|qreg\s|qubit[\s\[])|\s\$[0-9]+\s*[,;]",
        RegexOptions.Multiline
    )]
    private static partial Regex OpenQasmSign();

    [GeneratedRegex(@"\boperation\s+\w+\s*[(<]")]
    private static partial Regex QSharpSign();
}

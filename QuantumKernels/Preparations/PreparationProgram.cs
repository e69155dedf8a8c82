namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>
/// A user's preparation as the QDK will compile it. The program ends by measuring the register's qubits in order,
/// which shows where the compiler has put each of them.
/// </summary>
/// <param name="Language">For the user: "OpenQASM" or "Q#".</param>
/// <param name="Text">The user's code with every line where it was, and our additions after its last line.</param>
/// <param name="DeclarationLine">
/// Where the register is declared: the place of errors that concern the whole program.
/// </param>
/// <param name="LastLine">The user's last line.</param>
internal sealed record PreparationProgram(string Language, string Text, int DeclarationLine, int LastLine)
{
    /// <summary>How many of the QIR's last measurements are ours. Null when all of them are.</summary>
    public int? AddedMeasurements { get; init; }

    public string ProjectType => Language == "Q#" ? "qsharp" : "openqasm";
}

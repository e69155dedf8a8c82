namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>
/// A user's Q# as the QDK will compile it. The program ends by measuring the register's qubits in order,
/// which shows where the compiler has put each of them.
/// </summary>
/// <param name="ProjectType">The QDK's name for the language.</param>
/// <param name="Text">The user's code with every line where it was, and our additions after its last line.</param>
/// <param name="DeclarationLine">
/// Where the operation is declared: the place of errors that concern the whole program.
/// </param>
/// <param name="LastLine">The user's last line.</param>
internal sealed record PreparationProgram(string ProjectType, string Text, int DeclarationLine, int LastLine);

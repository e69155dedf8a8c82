using System.Text.RegularExpressions;
using TrotterLcu.Sampling;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>
/// Makes a user's OpenQASM 2 or 3 into an OpenQASM 3 program for the QDK, with every line where it was.
/// </summary>
internal static partial class OpenQasmPreparation
{
    public static PreparationProgram From(ProgramText code)
    {
        string text = code.Text;
        Refuse(text, NotUnitary(), found => $"a preparation must be unitary, so it cannot {found.Value}.");
        Refuse(text, OtherInclude(), _ => "only qelib1.inc and stdgates.inc can be included.");
        Match[] registers = Register().Matches(text).ToArray();
        if (registers.Length == 0)
        {
            throw new InputException("The OpenQASM declares no qubits, as in 'qubit[4] q;' or 'qreg q[4];'.");
        }

        int declarationLine = ProgramText.LineOf(text, registers[0].Groups["keyword"].Index);
        int lastLine = ProgramText.LineOf(text, text.Length);
        if (Version2().IsMatch(text))
        {
            text = NaturalLogarithm().Replace(text, "log").Replace("^", "**", StringComparison.Ordinal);
        }

        // Without a declared output, every classical register would be one, which is an error when it is never
        // measured.
        string measurements = string.Concat(registers.Select(register => $"measure {register.Groups["name"].Value}; "));
        string body = OpenQasmGates.Rewrite(Ignored().Replace(text, ProgramText.Blank));
        string program =
            $"OPENQASM 3.0; include \"stdgates.inc\"; {body}\n{measurements}"
            + "output bool trotter_lcu_done; trotter_lcu_done = true;";
        return new PreparationProgram("OpenQASM", program, declarationLine, lastLine);
    }

    private static void Refuse(string text, Regex pattern, Func<Match, string> message)
    {
        Match found = pattern.Match(text);
        if (found.Success)
        {
            throw ProgramText.Error(ProgramText.LineOf(text, found.Index), message(found));
        }
    }

    [GeneratedRegex(@"\b(?:measure|reset)\b")]
    private static partial Regex NotUnitary();

    [GeneratedRegex(@"\binclude\s*""(?!(?:qelib1|stdgates)\.inc"")")]
    private static partial Regex OtherInclude();

    // A declaration starts a statement. A subroutine's parameter follows a bracket or a comma.
    [GeneratedRegex(@"(?<=\A|[;}])\s*(?<keyword>qreg|qubit)\b\s*(?:\[[^\]]*\])?\s*(?<name>\w+)")]
    private static partial Regex Register();

    [GeneratedRegex(@"\bOPENQASM\s+2\b")]
    private static partial Regex Version2();

    [GeneratedRegex(@"\bln\b")]
    private static partial Regex NaturalLogarithm();

    // The header is replaced by ours, and a barrier changes no state.
    [GeneratedRegex(@"\b(?:OPENQASM\s+[23](?:\.\d)?\s*|include\s*""[^""]*""\s*|barrier\b[^;]*);")]
    private static partial Regex Ignored();
}

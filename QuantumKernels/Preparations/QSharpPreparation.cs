using System.Text.RegularExpressions;
using TrotterLcu.Sampling;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>Gives a user's Q# operation an entry point that applies it to a fresh register.</summary>
internal static partial class QSharpPreparation
{
    private const string PreferredName = "Prepare";

    // The QDK's QIR loses part of a phase that has two or more controls. These stand in for its phase gates.
    private const string ExactPhases = """
        operation TrotterLcuR1(theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
            body ... { Std.Intrinsic.Rz(theta, qubit); }
            controlled (controls, ...) {
                Controlled Std.Intrinsic.Rz(controls, (theta, qubit));
                if Length(controls) > 0 { Controlled TrotterLcuR1(controls[1...], (theta / 2.0, controls[0])); }
            }
            adjoint ... { TrotterLcuR1(-theta, qubit); }
            controlled adjoint (controls, ...) { Controlled TrotterLcuR1(controls, (-theta, qubit)); }
        }
        operation TrotterLcuR1Frac(numerator : Int, power : Int, qubit : Qubit) : Unit is Adj + Ctl {
            let fraction = Std.Convert.IntAsDouble(numerator) / 2.0^Std.Convert.IntAsDouble(power);
            TrotterLcuR1(Std.Math.PI() * fraction, qubit);
        }
        """;

    private const string SimpleGate = @"(?:[XYZHST]|SX|C[XYZ]|C?CNOT|SWAP|R[xyz]{1,2}|R1|R1Frac)\b";

    public static PreparationProgram From(ProgramText code, int qubits)
    {
        string text = EntryPointAttribute().Replace(code.Text, ProgramText.Blank);
        RefuseDoubtfulPhases(text);
        text = PhaseGate().Replace(text, "TrotterLcu${gate}");
        Match operation = Choose(OnRegister().Matches(text).ToArray());
        string name = operation.Groups["name"].Value;

        // A file has either namespace blocks or none, and a namespace may be opened again.
        string entryPoint =
            $"@EntryPoint() operation TrotterLcuEntry() : Unit {{ use qubits = Qubit[{qubits}]; {name}(qubits); "
            + $"for qubit in qubits {{ let _ = Std.Intrinsic.M(qubit); }} }}\n{ExactPhases}";
        if (Namespace().Matches(text[..operation.Index]) is [.., Match enclosing])
        {
            entryPoint = $"{enclosing.Value} {entryPoint} }}";
        }

        int declarationLine = ProgramText.LineOf(text, operation.Index);
        int lastLine = ProgramText.LineOf(text, text.Length);
        return new PreparationProgram("qsharp", $"{text}\n{entryPoint}", declarationLine, lastLine);
    }

    /// <summary>
    /// Other library operations hide such a phase. They are safe while only simple gates are controlled.
    /// </summary>
    private static void RefuseDoubtfulPhases(string text)
    {
        Match doubtful = HiddenPhase().Match(text);
        if (doubtful.Success && ControlOfOtherOperation().IsMatch(text))
        {
            throw ProgramText.Error(
                ProgramText.LineOf(text, doubtful.Index),
                $"the QDK can lose a phase of {doubtful.Value} under a control, "
                    + "and this file controls more than simple "
                    + "gates. Write that step with R1 and other gates."
            );
        }
    }

    private static Match Choose(Match[] operations)
    {
        if (operations is [Match only])
        {
            return only;
        }

        const string Example = $"operation {PreferredName}(qubits : Qubit[]) : Unit";
        if (operations.Length == 0)
        {
            throw new InputException($"The Q# has no operation that takes just the register, such as {Example}.");
        }

        string[] names = [.. operations.Select(operation => operation.Groups["name"].Value)];
        if (names.Count(name => name == PreferredName) != 1)
        {
            throw new InputException(
                $"Several operations take a register: {string.Join(", ", names)}. Declare the one to run as {Example}."
            );
        }

        return operations[Array.IndexOf(names, PreferredName)];
    }

    // A call of the library's R1 or R1Frac, and not the line that imports it.
    [GeneratedRegex(@"(?<!\bimport\b[^;]*)\b(?:(?:Std|Microsoft\.Quantum)\.Intrinsic\.)?(?<gate>R1|R1Frac)\b")]
    private static partial Regex PhaseGate();

    [GeneratedRegex(
        @"\b(?:PauliI|ApplyQFT|ApplyQPE|FourierTDIncByLE|\w*PreparePureState\w+)\b|\bExp(?=\s*\(\s*\[\s*\])"
    )]
    private static partial Regex HiddenPhase();

    [GeneratedRegex(
        $@"\bControlled\b(?!\s+(?:Adjoint\s+)?{SimpleGate})"
            + $@"|\bApplyControlledOn\w+(?!\w|\s*\((?:\[[^\]]*\]|[^,\[]*),\s*{SimpleGate})"
    )]
    private static partial Regex ControlOfOtherOperation();

    [GeneratedRegex(@"@\s*EntryPoint\s*\([^()]*\)")]
    private static partial Regex EntryPointAttribute();

    [GeneratedRegex(@"\boperation\s+(?<name>\w+)\s*\(\s*\w+\s*:\s*Qubit\s*\[\s*\]\s*,?\s*\)\s*:\s*Unit\b")]
    private static partial Regex OnRegister();

    [GeneratedRegex(@"\bnamespace\s+[\w.]+\s*\{")]
    private static partial Regex Namespace();
}

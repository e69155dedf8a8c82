using System.Globalization;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>
/// Reads OpenQASM as release 0.2.0 did, which rewrote the text and had the QDK compile it. A stored run holds only a
/// hash of its start's gates, so nothing else can tell which program it began from. The rewriting must never change.
/// </summary>
/// <remarks>
/// That release misread some programs, and its refusals are left out here. So its gates may be used only once they are
/// seen to make the state that today's do.
/// </remarks>
internal sealed partial class FormerOpenQasm
{
    // Starts the name of every defined gate, so that none clashes with one of the QDK's.
    private const string Prefix = "trotter_lcu_gate_";

    private const string BuiltIn =
        "id x y z h s sdg t tdg cx CX cy cz ch swap ccx cswap rx ry rz U u1 u2 u3 p phase gphase sx";

    private const string ControlledPhase =
        "(lam) a, b { rz(lam / 2) a; rz(lam / 2) b; cx a, b; rz(-lam / 2) b; cx a, b; }";
    private const string ControlledU =
        "rz((lam + phi) / 2) a; rz((lam - phi) / 2) b; cx a, b; u3(-theta / 2, 0, -(phi + lam) / 2) b; cx a, b; "
        + "u3(theta / 2, phi, 0) b;";

    // The gates that the QDK lacks, or whose sign it loses.
    private static readonly Dictionary<string, string> Definitions = new()
    {
        ["u"] = "(theta, phi, lam) a { u3(theta, phi, lam) a; }",
        ["sxdg"] = " a { inv @ sx a; }",
        ["csx"] = " a, b { h b; ctrl @ s a, b; h b; }",
        ["cp"] = ControlledPhase,
        ["cphase"] = ControlledPhase,
        ["cu1"] = ControlledPhase,
        ["crx"] = "(theta) a, b { rx(theta / 2) b; cz a, b; rx(-theta / 2) b; cz a, b; }",
        ["cry"] = "(theta) a, b { ry(theta / 2) b; cx a, b; ry(-theta / 2) b; cx a, b; }",
        ["crz"] = "(theta) a, b { rz(theta / 2) b; cx a, b; rz(-theta / 2) b; cx a, b; }",
        ["cu3"] = $"(theta, phi, lam) a, b {{ {ControlledU} }}",
        ["cu"] = $"(theta, phi, lam, gamma) a, b {{ p(gamma) a; {ControlledU} }}",
        ["rxx"] = "(theta) a, b { cx a, b; rx(theta) a; cx a, b; }",
        ["ryy"] = "(theta) a, b { cy a, b; ry(theta) a; cy a, b; }",
        ["rzz"] = "(theta) a, b { cx a, b; rz(theta) b; cx a, b; }",
        ["rccx"] = " a, b, c { h c; t c; cx b, c; tdg c; cx a, c; t c; cx b, c; tdg c; h c; }",
        ["c3x"] = " a, b, c, d { ctrl(3) @ x a, b, c, d; }",
        ["c4x"] = " a, b, c, d, e { ctrl(4) @ x a, b, c, d, e; }",
    };

    private readonly HashSet<string> known = [.. BuiltIn.Split(' ')];

    // The QDK reduces a gate's parameters modulo 2π. So a gate that has some, or calls one that has, is a subroutine.
    private readonly HashSet<string> subroutines = [];
    private bool hasCalledSubroutine;

    /// <returns>Null when the QDK cannot compile the program.</returns>
    public static IReadOnlyList<Gate>? GatesOf(string program, int qubits, CancellationToken cancellation)
    {
        string text = new ProgramText(program).Text;
        if (Version2().IsMatch(text))
        {
            text = NaturalLogarithm().Replace(text, "log").Replace("^", "**", StringComparison.Ordinal);
        }

        string measurements = string.Concat(Register().Matches(text).Select(found => found.Result("measure ${name};")));
        string body = new FormerOpenQasm().Rewrite(WithDefinitions(Ignored().Replace(text, " ")));

        // Without a declared output, every classical register would be one.
        string whole =
            $"OPENQASM 3.0; include \"stdgates.inc\"; {body}\n{measurements}"
            + "output bool trotter_lcu_done; trotter_lcu_done = true;";
        try
        {
            var compiled = new PreparationProgram("openqasm", whole, DeclarationLine: 1, LastLine: 1);
            return PreparationCompiler.Compile(compiled, qubits, cancellation).Gates;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string WithDefinitions(string program)
    {
        int mostControls = 0;
        program = PhaseUnderControls()
            .Replace(program, found =>
            {
                Group count = found.Groups["count"];
                int controls = count.Success ? int.Parse(count.ValueSpan, CultureInfo.InvariantCulture) : 1;
                mostControls = Math.Max(mostControls, controls);
                return PhaseName(controls);
            });
        string phases = string.Concat(Enumerable.Range(1, mostControls).Select(PhaseDefinition));

        string[] defined = [.. Definition().Matches(program).Select(definition => definition.Groups["name"].Value)];
        IEnumerable<string> needed = Definitions
            .Where(gate => !defined.Contains(gate.Key) && Regex.IsMatch(program, $@"\b{gate.Key}\b"))
            .Select(gate => $"gate {gate.Key}{gate.Value} ");
        return string.Concat(needed) + phases + program;
    }

    private static string PhaseName(int controls) => controls == 0 ? "rz" : $"phase_under_{controls}";

    // A controlled rz differs from the controlled phase by half that phase on the controls.
    private static string PhaseDefinition(int controls)
    {
        string first = string.Join(", ", Enumerable.Range(0, controls).Select(k => $"control{k}"));
        return $"gate {PhaseName(controls)}(lam) {first}, target "
            + $"{{ ctrl({controls}) @ rz(lam) {first}, target; {PhaseName(controls - 1)}(lam / 2) {first}; }} ";
    }

    private string Rewrite(string text)
    {
        string rewritten = "";
        int position = 0;
        foreach (Match definition in Definition().Matches(text))
        {
            rewritten += RewriteCalls(text[position..definition.Index]) + RewriteDefinition(definition);
            position = definition.Index + definition.Length;
        }

        return rewritten + RewriteCalls(text[position..]);
    }

    private string RewriteDefinition(Match definition)
    {
        string name = Prefix + definition.Groups["name"].Value;
        string parameters = definition.Groups["parameters"].Value.Trim();
        string qubits = definition.Groups["qubits"].Value;
        hasCalledSubroutine = false;
        string statements = RewriteCalls(definition.Groups["body"].Value);
        known.Add(name);
        if (parameters == "" && !hasCalledSubroutine)
        {
            return $"gate {name} {qubits}{{{statements}}}";
        }

        subroutines.Add(name);
        string numbers = parameters == "" ? "" : Word().Replace(parameters, "float $0") + ",";
        return $"def {name}({numbers}{Word().Replace(qubits, "qubit $0")}) {{{statements}}}";
    }

    private string RewriteCalls(string text)
    {
        List<string> parts = [];
        int copied = 0;
        foreach (Match call in Call().Matches(text))
        {
            string name = call.Groups["name"].Value;
            name = known.Contains(Prefix + name) ? Prefix + name : name;
            if (call.Index >= copied && known.Contains(name))
            {
                int end = call.Index + call.Length;
                int semicolon = text.IndexOf(';', end);
                parts.Add(text[copied..call.Index] + RewriteCall(call, name, qubits: text[end..semicolon]));
                copied = semicolon + 1;
            }
        }

        return string.Concat(parts) + text[copied..];
    }

    private string RewriteCall(Match call, string name, string qubits)
    {
        // The QDK takes no whole number for an angle, and would round 1/2 down to 0.
        string arguments = WholeNumber().Replace(call.Groups["arguments"].Value, "$0.0").Trim();
        string modifiers = call.Groups["modifiers"].Value;
        if (subroutines.Contains(name))
        {
            hasCalledSubroutine = true;
            return arguments == "" ? $"{name}({qubits});" : $"{name}({arguments},{qubits});";
        }

        // The QDK has a rotation right up to a sign, which cancels between two halves.
        if (name is "rx" or "ry" or "rz" && modifiers.Contains("ctrl", StringComparison.Ordinal))
        {
            string half = $"{modifiers}{name}(({arguments}) / 2.0){qubits};";
            return $"{{ {half} {half} }}";
        }

        return arguments == "" ? $"{modifiers}{name} {qubits};" : $"{modifiers}{name}({arguments}){qubits};";
    }

    // A declaration starts a statement. A subroutine's parameter follows a bracket or a comma.
    [GeneratedRegex(@"(?<=\A|[;}])\s*(?:qreg|qubit)\b\s*(?:\[[^\]]*\])?\s*(?<name>\w+)")]
    private static partial Regex Register();

    [GeneratedRegex(@"\bOPENQASM\s+2\b")]
    private static partial Regex Version2();

    [GeneratedRegex(@"\bln\b")]
    private static partial Regex NaturalLogarithm();

    [GeneratedRegex(@"\b(?:OPENQASM\s+[23](?:\.\d)?\s*|include\s*""[^""]*""\s*|barrier\b[^;]*);")]
    private static partial Regex Ignored();

    [GeneratedRegex(@"\bctrl *(?:\( *(?<count>[1-8]) *\))? *@ *(?:p|phase|u1)\b")]
    private static partial Regex PhaseUnderControls();

    [GeneratedRegex(
        @"\bgate\s+(?<name>\w+)\s*(?:\((?<parameters>[^()]*)\))?(?<qubits>[^{};]*)"
            + @"\{(?<body>(?>[^{}]+|\{(?<open>)|\}(?<-open>))*)(?(open)(?!))\}"
    )]
    private static partial Regex Definition();

    // Modifiers, a name, parameters in balanced brackets and, unread as yet, the qubits up to the semicolon. The name
    // may be any word, such as "for" or "if", so the caller looks it up.
    [GeneratedRegex(
        @"\b(?<modifiers>(?:(?:inv|pow|ctrl|negctrl)\s*(?:\([^@;]*\))?\s*@\s*)*)(?<name>(?>\w+))"
            + @"(?:\s*\((?<arguments>(?>[^()]+|\((?<open>)|\)(?<-open>))*)(?(open)(?!))\))?"
            + @"(?=\s*(?!in\b)[^\W\d][^;{}=]*;)"
    )]
    private static partial Regex Call();

    // A whole number that is no part of a name, a decimal number or an index.
    [GeneratedRegex(@"(?<![\w.]|[\d.][eE][-+]|\[[^\]]*)\d+(?![\w.])")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}

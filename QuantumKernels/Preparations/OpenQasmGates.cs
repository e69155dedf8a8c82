using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>Rewrites a program's gates so that the QDK gives each the matrix that Qiskit gives it.</summary>
/// <remarks>
/// The QDK reduces a gate's parameters modulo 2π. A rotation has the period 4π, so that changes its sign, which matters
/// under a control: crz(−0.3) would gain a Z. It also breaks any definition that halves its parameter. A subroutine's
/// parameters are plain numbers, so every gate with parameters, but for the simplest, becomes a subroutine. The QDK's
/// QIR also loses part of a phase that has two or more controls, so cp and its kin are written with rotations.
/// </remarks>
internal sealed partial class OpenQasmGates
{
    /// <summary>Starts the name of every defined gate, so that none clashes with one of the QDK's.</summary>
    public const string Prefix = "trotter_lcu_gate_";

    private const string ControlledPhase =
        "(lam) a, b { rz(lam / 2) a; rz(lam / 2) b; cx a, b; rz(-lam / 2) b; cx a, b; }";
    private const string ControlledU =
        "rz((lam + phi) / 2) a; rz((lam - phi) / 2) b; cx a, b; u3(-theta / 2, 0, -(phi + lam) / 2) b; cx a, b; "
        + "u3(theta / 2, phi, 0) b;";

    // Gates of qelib1.inc and stdgates.inc that the QDK lacks, or whose sign it loses. Each uses only the QDK's own.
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

    private readonly Dictionary<string, Kind> kinds = [];
    private readonly string text;

    private OpenQasmGates(string text)
    {
        this.text = text;
        Declare(Kind.Exact, "id x y z h s sdg t tdg cx CX cy cz ch swap ccx cswap");
        Declare(Kind.Rotation, "rx ry rz");
        Declare(Kind.UpToPhase, "U u1 u2 u3 p phase gphase sx");
    }

    /// <summary>Each kind allows less than the one before it.</summary>
    private enum Kind
    {
        /// <summary>The QDK has its phase right, so it may be controlled.</summary>
        Exact,

        /// <summary>Right up to a sign, so under a control it is applied as two halves, whose signs cancel.</summary>
        Rotation,

        /// <summary>Right up to a global phase, so it may not be controlled.</summary>
        UpToPhase,

        /// <summary>Called as a subroutine, which takes no modifier.</summary>
        Subroutine,
    }

    public static string Rewrite(string program)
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
        return new OpenQasmGates(string.Concat(needed) + phases + program).Rewrite();
    }

    private static string PhaseName(int controls) => controls == 0 ? "rz" : $"phase_under_{controls}";

    // A controlled rz differs from the controlled phase by half that phase on the controls.
    private static string PhaseDefinition(int controls)
    {
        string first = string.Join(", ", Enumerable.Range(0, controls).Select(k => $"control{k}"));
        return $"gate {PhaseName(controls)}(lam) {first}, target "
            + $"{{ ctrl({controls}) @ rz(lam) {first}, target; {PhaseName(controls - 1)}(lam / 2) {first}; }} ";
    }

    [GeneratedRegex(@"\bctrl *(?:\( *(?<count>[1-8]) *\))? *@ *(?:p|phase|u1)\b")]
    private static partial Regex PhaseUnderControls();

    [GeneratedRegex(
        @"\bgate\s+(?<name>\w+)\s*(?:\((?<parameters>[^()]*)\))?(?<qubits>[^{};]*)"
            + @"\{(?<body>(?>[^{}]+|\{(?<open>)|\}(?<-open>))*)(?(open)(?!))\}"
    )]
    private static partial Regex Definition();

    // Modifiers, a name, parameters in balanced brackets and, unread as yet, the qubits up to the semicolon. The name
    // may be any word, so the caller looks it up.
    [GeneratedRegex(
        @"\b(?<modifiers>(?:(?:inv|pow|ctrl|negctrl)\s*(?:\([^@;]*\))?\s*@\s*)*)(?<name>(?>\w+))"
            + @"(?:\s*\((?<arguments>(?>[^()]+|\((?<open>)|\)(?<-open>))*)(?(open)(?!))\))?"
            + @"(?=\s*(?!in\b)[^\W\d][^;{}=]*;)"
    )]
    private static partial Regex Call();

    // A whole number that is no part of a name, a decimal number or an index.
    [GeneratedRegex(@"(?<![\w.]|[\d.][eE][-+]|\[[^\]]*)\d+(?![\w.])")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"\bpow\s*\((?!\s*-?\d+\s*\))")]
    private static partial Regex FractionalPower();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    private void Declare(Kind kind, string names)
    {
        foreach (string name in names.Split(' '))
        {
            kinds[name] = kind;
        }
    }

    private string Rewrite()
    {
        var parts = new List<string>();
        int position = 0;
        foreach (Match definition in Definition().Matches(text))
        {
            parts.Add(RewriteCalls(position, definition.Index, out _));
            parts.Add(RewriteDefinition(definition));
            position = definition.Index + definition.Length;
        }

        parts.Add(RewriteCalls(position, text.Length, out _));
        return string.Concat(parts);
    }

    private string RewriteDefinition(Match definition)
    {
        Group body = definition.Groups["body"];
        string statements = RewriteCalls(body.Index, body.Index + body.Length, out Kind kind);
        string parameters = definition.Groups["parameters"].Value;
        string qubits = definition.Groups["qubits"].Value;
        string name = Prefix + definition.Groups["name"].Value;
        bool hasParameters = !string.IsNullOrWhiteSpace(parameters);
        if (kind == Kind.Exact && statements.Contains("gphase", StringComparison.Ordinal))
        {
            kind = Kind.UpToPhase;
        }

        kinds[name] = hasParameters ? Kind.Subroutine : kind;
        if (kinds[name] != Kind.Subroutine)
        {
            return $"gate {name} {qubits}{{{statements}}}";
        }

        string numbers = hasParameters ? Word().Replace(parameters, "float $0") + "," : "";
        return $"def {name}({numbers}{Word().Replace(qubits, "qubit $0")}) {{{statements}}}";
    }

    /// <param name="whole">The kind of a gate that is made of these statements.</param>
    private string RewriteCalls(int start, int end, out Kind whole)
    {
        whole = Kind.Exact;
        var parts = new List<string>();
        int copied = start;
        Match call = Call().Match(text, start);
        while (call.Success && call.Index < end)
        {
            string name = call.Groups["name"].Value;
            name = kinds.ContainsKey(Prefix + name) ? Prefix + name : name;
            if (!kinds.TryGetValue(name, out Kind kind))
            {
                // A keyword such as "for" or "if", which a gate may follow.
                call = call.NextMatch();
                continue;
            }

            int semicolon = text.IndexOf(';', call.Index + call.Length);
            parts.Add(text[copied..call.Index]);
            parts.Add(RewriteCall(call, name, kind, qubits: text[(call.Index + call.Length)..semicolon]));
            Kind contributed = kind == Kind.Rotation ? Kind.UpToPhase : kind;
            whole = contributed > whole ? contributed : whole;
            copied = semicolon + 1;
            call = Call().Match(text, semicolon);
        }

        parts.Add(text[copied..end]);
        return string.Concat(parts);
    }

    private string RewriteCall(Match call, string name, Kind kind, string qubits)
    {
        // The QDK takes no whole number for an angle, and would round 1/2 down to 0.
        string arguments = WholeNumber().Replace(call.Groups["arguments"].Value, "$0.0");
        string modifiers = call.Groups["modifiers"].Value;
        bool hasArguments = !string.IsNullOrWhiteSpace(arguments);
        bool controlled = modifiers.Contains("ctrl", StringComparison.Ordinal);
        bool unsupported = kind == Kind.Subroutine ? modifiers.Length > 0 : kind == Kind.UpToPhase && controlled;
        if (unsupported || FractionalPower().IsMatch(modifiers))
        {
            throw ProgramText.Error(
                ProgramText.LineOf(text, call.Index),
                $"'{modifiers}{call.Groups["name"].Value}' is not supported, because the QDK could lose its phase. "
                    + "Write it with rx, ry, rz and gates that have no parameters, which take ctrl, "
                    + "inv and whole powers."
            );
        }

        if (kind == Kind.Subroutine)
        {
            return hasArguments ? $"{name}({arguments},{qubits});" : $"{name}({qubits});";
        }

        if (kind == Kind.Rotation && controlled)
        {
            string half = $"{modifiers}{name}(({arguments}) / 2.0){qubits};";
            return $"{{ {half} {half.Replace('\n', ' ')} }}";
        }

        return hasArguments ? $"{modifiers}{name}({arguments}){qubits};" : $"{modifiers}{name} {qubits};";
    }
}

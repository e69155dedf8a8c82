using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Reads the LLVM text that the QDK emits for a program with no branches, and refuses all else.</summary>
internal static partial class QirReader
{
    // Each intrinsic's name in the list, and its arguments: d an angle, q a qubit, r a result.
    private static readonly Dictionary<string, (string Name, string Arguments)> Intrinsics = new (
        string Names,
        string Arguments
    )[]
    {
        ("h x y z s t sx reset", "q"),
        ("cx cy cz swap", "qq"),
        ("ccx", "qqq"),
        ("rx ry rz", "dq"),
        ("rxx ryy rzz", "dqq"),
        ("m mz mresetz", "qr"),
    }
        .SelectMany(row =>
            row.Names.Split(' ')
                .Select(name =>
                    KeyValuePair.Create(
                        $"qis__{name}__body",
                        (row.Arguments == "qr" ? QirInstruction.Measure : name, row.Arguments)
                    )
                )
        )
        .Concat([new("qis__s__adj", ("sdg", "q")), new("qis__t__adj", ("tdg", "q"))])
        .ToDictionary();

    /// <exception cref="InvalidDataException">A line of the entry point is not understood.</exception>
    public static QirCircuit Read(string qir)
    {
        int qubits = Required(qir, "qubits"),
            results = Required(qir, "results"),
            number = 0,
            blocks = 0;
        List<QirInstruction> instructions = [];
        List<int> outputs = [];
        bool inside = false;
        using var reader = new StringReader(qir);
        while (reader.ReadLine()?.Trim() is string line)
        {
            number++;
            if (!inside)
            {
                inside =
                    line.StartsWith("define ", StringComparison.Ordinal)
                    && line.Contains("@ENTRYPOINT__main()", StringComparison.Ordinal);
            }
            else if (line is "ret i64 0" or "ret void")
            {
                return new QirCircuit(qubits, results, instructions, outputs);
            }
            else if (line.Length > 0 && !(line.EndsWith(':') ? ++blocks == 1 : TryAdd(line)))
            {
                throw new InvalidDataException(
                    $"Line {number} of the QIR is not a known gate, measurement, reset or output on the declared qubits: {line}"
                );
            }
        }

        throw new InvalidDataException("The QIR has no complete ENTRYPOINT__main.");

        bool TryAdd(string line)
        {
            string function = Call().Match(line).Groups[1].Value,
                kinds = "";
            List<int> targets = [];
            (double? angle, int result) = (null, -1);
            foreach (Match argument in Argument().Matches(line))
            {
                char kind = char.ToLowerInvariant(argument.Groups["kind"].ValueSpan[0]);
                double value = argument.Groups["value"].Success
                    ? double.Parse(argument.Groups["value"].ValueSpan, CultureInfo.InvariantCulture)
                    : 0;
                kinds += kind;
                (angle, result) = (kind == 'd' ? value : angle, kind == 'r' ? (int)value : result);
                targets.AddRange(kind == 'q' ? [(int)value] : []);
            }

            if (
                result >= results
                || targets.Exists(target => target >= qubits)
                || targets.Distinct().Count() < targets.Count
            )
            {
                return false;
            }

            if (Intrinsics.TryGetValue(function, out (string Name, string Arguments) known) && known.Arguments == kinds)
            {
                instructions.Add(new QirInstruction(known.Name, [.. targets], angle, result));
                instructions.AddRange(
                    function == "qis__mresetz__body" ? [new QirInstruction(QirInstruction.Reset, [.. targets])] : []
                );
                return true;
            }

            if ((function, kinds) is ("rt__result_record_output", "r"))
            {
                outputs.Add(result);
                return true;
            }

            // Reading a result does nothing by itself, and whatever could use the value is refused.
            return (function, kinds)
                is
                    ("rt__initialize" or "rt__array_record_output" or "rt__tuple_record_output", "")
                    or
                    ("rt__read_result" or "qis__read_result__body", "r");
        }
    }

    private static int Required(string qir, string what) =>
        Regex.Match(qir, $"\"required_num_{what}\"=\"([0-9]{{1,9}})\"") is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : throw new InvalidDataException($"The QIR does not declare required_num_{what}.");

    [GeneratedRegex(@"^(?:%\w+ = )?call \w+ @__quantum__(\w+)\(.*\)$")]
    private static partial Regex Call();

    [GeneratedRegex(
        @"(?<kind>double) (?<value>-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?),|%(?<kind>Qubit|Result)\* (?:null|inttoptr \(i64 (?<value>[0-9]{1,9}) to)"
    )]
    private static partial Regex Argument();
}

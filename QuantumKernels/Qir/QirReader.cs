using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Reads the LLVM text that the QDK emits for a program with no branches, and refuses all else.</summary>
internal sealed partial class QirReader
{
    private readonly int qubits;
    private readonly int results;
    private readonly List<QirInstruction> instructions = [];
    private readonly List<int> outputs = [];
    private int blocks;

    private QirReader(string qir)
    {
        qubits = Declared(qir, "required_num_qubits");
        results = Declared(qir, "required_num_results");
    }

    /// <exception cref="InvalidDataException">A line of the entry point is not understood.</exception>
    public static QirCircuit Read(string qir, CancellationToken cancellation = default) =>
        new QirReader(qir).ReadEntryPoint(qir, cancellation);

    private static int Declared(string qir, string attribute)
    {
        Match match = Regex.Match(qir, $"\"{attribute}\"=\"([0-9]{{1,9}})\"");
        if (!match.Success)
        {
            throw new InvalidDataException($"The QIR does not declare {attribute}.");
        }

        return int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
    }

    private static bool OpensEntryPoint(string line) =>
        line.StartsWith("define ", StringComparison.Ordinal)
        && line.Contains("@ENTRYPOINT__main()", StringComparison.Ordinal);

    /// <returns>
    /// The call under its bare name, such as "h" or "read_result", and a letter for each of its constant arguments: d
    /// for an angle, q for a qubit, r for a result.
    /// </returns>
    private static (QirInstruction Call, string Signature) Parse(Match line)
    {
        string name = line.Groups["function"].Value + (line.Groups["adjoint"].Success ? "dg" : "");
        var call = new QirInstruction(name, []);
        string signature = "";
        foreach (Match argument in ArgumentPattern().Matches(line.Value))
        {
            // Qubit 0 and result 0 may be written as a null pointer.
            Group digits = argument.Groups["value"];
            double value = digits.Success ? double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
            signature += char.ToLowerInvariant(argument.Groups["kind"].ValueSpan[0]);
            call = signature[^1] switch
            {
                'd' => call with { Angle = value },
                'q' => call with { Qubits = [.. call.Qubits, (int)value] },
                _ => call with { Result = (int)value },
            };
        }

        return (call, signature);
    }

    [GeneratedRegex(
        @"^\s*(?:%\w+ = )?call \w+ @__quantum__"
            + @"(?:qis__(?<function>\w+?)__(?:body|(?<adjoint>adj))|rt__(?<function>\w+))\(.*\)$"
    )]
    private static partial Regex CallPattern();

    [GeneratedRegex(
        @"(?<kind>double) (?<value>-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?),"
            + @"|%(?<kind>Qubit|Result)\* (?:null|inttoptr \(i64 (?<value>[0-9]{1,9}) to)"
    )]
    private static partial Regex ArgumentPattern();

    private QirCircuit ReadEntryPoint(string qir, CancellationToken cancellation)
    {
        using var reader = new StringReader(qir);
        bool inside = false;
        for (int number = 1; reader.ReadLine()?.Trim() is string line; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!inside)
            {
                inside = OpensEntryPoint(line);
            }
            else if (line is "ret i64 0" or "ret void")
            {
                return new QirCircuit(qubits, results, instructions, outputs);
            }
            else if (line.Length > 0 && !TryAdd(line))
            {
                throw new InvalidDataException(
                    $"Line {number} of the QIR is not a known gate, measurement, "
                        + $"reset or output on the declared qubits: {line}"
                );
            }
        }

        throw new InvalidDataException("The QIR has no complete ENTRYPOINT__main.");
    }

    private bool TryAdd(string line)
    {
        if (line.EndsWith(':'))
        {
            // A second label is the target of a branch.
            blocks++;
            return blocks == 1;
        }

        if (CallPattern().Match(line) is not { Success: true } found)
        {
            return false;
        }

        (QirInstruction call, string signature) = Parse(found);
        return HasValidOperands(call) && TryAdd(call, signature);
    }

    private bool TryAdd(QirInstruction call, string signature)
    {
        switch (call.Name, signature)
        {
            case ("h" or "x" or "y" or "z" or "s" or "sdg" or "t" or "tdg" or "sx" or QirInstruction.Reset, "q"):
            case ("cx" or "cy" or "cz" or "swap", "qq"):
            case ("ccx", "qqq"):
            case ("rx" or "ry" or "rz", "dq"):
            case ("rxx" or "ryy" or "rzz", "dqq"):
                instructions.Add(call);
                return true;
            case ("m" or "mz", "qr"):
                instructions.Add(call with { Name = QirInstruction.Measure });
                return true;
            case ("mresetz", "qr"):
                instructions.Add(call with { Name = QirInstruction.Measure });
                instructions.Add(new QirInstruction(QirInstruction.Reset, call.Qubits));
                return true;
            case ("result_record_output", "r"):
                outputs.Add(call.Result);
                return true;

            // Reading a result does nothing by itself, and whatever could use the value is refused.
            case ("read_result", "r"):
            case ("initialize" or "array_record_output" or "tuple_record_output", ""):
                return true;
            default:
                return false;
        }
    }

    private bool HasValidOperands(QirInstruction call) =>
        call.Result < results
        && call.Qubits.All(qubit => qubit < qubits)
        && call.Qubits.Distinct().Count() == call.Qubits.Length;
}

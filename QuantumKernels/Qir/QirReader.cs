using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Reads the LLVM text that the QDK emits for a program with no branches, and refuses all else.</summary>
internal sealed class QirReader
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
    public static QirCircuit Read(string qir) => ReadLong(qir, CancellationToken.None);

    /// <summary>As <see cref="Read"/>, for a circuit so long that the user may want to stop.</summary>
    public static QirCircuit ReadLong(string qir, CancellationToken cancellation) =>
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

    // Reading a result does nothing by itself, and whatever could use the value is refused.
    private static bool HasNoEffect(QirCall call) =>
        call.Function switch
        {
            "rt__initialize" or "rt__array_record_output" or "rt__tuple_record_output" => call.Signature == "",
            "rt__read_result" or "qis__read_result__body" => call.Signature == "r",
            _ => false,
        };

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

        if (QirCall.Parse(line) is not QirCall call || !HasValidOperands(call))
        {
            return false;
        }

        if (Intrinsics.Instruction(call) is QirInstruction instruction)
        {
            instructions.Add(instruction);
            if (call.Function == Intrinsics.MeasureAndReset)
            {
                instructions.Add(new QirInstruction(QirInstruction.Reset, call.Qubits));
            }

            return true;
        }

        if (call is { Function: "rt__result_record_output", Signature: "r" })
        {
            outputs.Add(call.Result);
            return true;
        }

        return HasNoEffect(call);
    }

    private bool HasValidOperands(QirCall call) =>
        call.Result < results
        && call.Qubits.All(qubit => qubit < qubits)
        && call.Qubits.Distinct().Count() == call.Qubits.Length;
}

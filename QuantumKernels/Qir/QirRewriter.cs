using System.Globalization;
using System.Text;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Replaces gates in the QDK's LLVM text. Every other line stays as the QDK wrote it.</summary>
internal static class QirRewriter
{
    private const string DeclarationStart = "declare void @__quantum__";

    public static string Rewrite(string qir, GateRewriter gates, CancellationToken cancellation = default)
    {
        var text = new StringBuilder(qir.Length);
        HashSet<string> removedFunctions = [];
        SortedSet<string> neededDeclarations = new(StringComparer.Ordinal);

        // The QDK declares its functions after the entry point, and ends with the attributes.
        using var reader = new StringReader(qir);
        while (reader.ReadLine() is string line)
        {
            cancellation.ThrowIfCancellationRequested();
            if (QirCall.Parse(line) is QirCall call && Intrinsics.Instruction(call) is { } old && gates.Lacks(old.Name))
            {
                removedFunctions.Add(call.Function);
                foreach (QirInstruction gate in gates.Rewrite(old))
                {
                    text.Append(Call(gate)).Append('\n');
                    neededDeclarations.Add(Declaration(gate));
                }

                continue;
            }

            if (line.StartsWith(DeclarationStart, StringComparison.Ordinal))
            {
                neededDeclarations.Remove(line);
                if (removedFunctions.Contains(line[DeclarationStart.Length..line.IndexOf('(')]))
                {
                    continue;
                }
            }
            else if (line.StartsWith("attributes #0", StringComparison.Ordinal))
            {
                text.AppendJoin("", neededDeclarations.Select(declaration => declaration + "\n\n"));
            }

            text.Append(line).Append('\n');
        }

        return text.ToString();
    }

    private static string Call(QirInstruction gate)
    {
        IEnumerable<string> arguments = gate.Qubits.Select(qubit => $"%Qubit* inttoptr (i64 {qubit} to %Qubit*)");
        if (gate.Angle is double angle)
        {
            arguments = arguments.Prepend("double " + angle.ToString("e16", CultureInfo.InvariantCulture));
        }

        return $"  call void @__quantum__{Intrinsics.FunctionOf(gate.Name)}({string.Join(", ", arguments)})";
    }

    private static string Declaration(QirInstruction gate)
    {
        IEnumerable<string> types = gate.Qubits.Select(_ => "%Qubit*");
        if (gate.Angle is not null)
        {
            types = types.Prepend("double");
        }

        return $"{DeclarationStart}{Intrinsics.FunctionOf(gate.Name)}({string.Join(", ", types)})";
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>One line of LLVM text that calls a quantum function with constant arguments.</summary>
/// <param name="Function">Its bare name, such as "h" or "read_result", with "dg" added for an adjoint.</param>
/// <param name="Signature">A letter for each argument: d for an angle, q for a qubit, r for a result.</param>
/// <param name="Result">The result that it names, or −1.</param>
internal sealed partial record QirCall(string Function, string Signature, int[] Qubits, double? Angle, int Result)
{
    /// <summary>Null when the line is not such a call.</summary>
    public static QirCall? Parse(string line)
    {
        Match call = CallPattern().Match(line);
        if (!call.Success)
        {
            return null;
        }

        string signature = "";
        List<int> qubits = [];
        double? angle = null;
        int result = -1;
        foreach (Match argument in ArgumentPattern().Matches(line))
        {
            // Qubit 0 and result 0 may be written as a null pointer.
            Group digits = argument.Groups["value"];
            double value = digits.Success ? double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
            char kind = char.ToLowerInvariant(argument.Groups["kind"].ValueSpan[0]);
            signature += kind;
            if (kind == 'd')
            {
                angle = value;
            }
            else if (kind == 'q')
            {
                qubits.Add((int)value);
            }
            else
            {
                result = (int)value;
            }
        }

        string function = call.Groups["function"].Value + (call.Groups["adjoint"].Success ? "dg" : "");
        return new QirCall(function, signature, [.. qubits], angle, result);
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
}

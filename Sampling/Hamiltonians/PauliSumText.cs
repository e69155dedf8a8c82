using System.Globalization;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Reads Pauli sums such as "0.5 X0 X1 - 0.3 Z0".</summary>
public static class PauliSumText
{
    public static PauliSum Parse(string text) => Read(text, null).Sum;

    public static Reading Read(string text, QubitZero? qubitZero)
    {
        Match match = Regex.Match(text, @"^(?<term>(?:^|[+-])\s*(?:[\d.]+(?:e-?\d+)?)?(?:\s*[XYZ]\d{1,6})*\s*)+$");
        return match.Success && qubitZero is null
            ? new Reading(new PauliSum(match.Groups["term"].Captures.Where(term => term.Length > 0).Select(term => Term(term.Value))), "Pauli sum")
            : throw new InputException($"'{text}' is not a Pauli sum such as 0.5 X0 X1 - 0.3 Z0.");
    }

    private static PauliTerm Term(string text)
    {
        string number = Regex.Match(text, @"^[+-]?\s*([\d.e-]*)").Groups[1].Value;
        return new PauliTerm(
            (text[0] == '-' ? -1 : 1) * (number.Length == 0 ? 1 : double.Parse(number, CultureInfo.InvariantCulture)),
            Regex.Matches(text, @"[XYZ]\d+").Aggregate(PauliString.Identity, (p, f) => p.Times(PauliString.On(int.Parse(f.Value[1..], CultureInfo.InvariantCulture), f.Value[0]), out _)));
    }
}

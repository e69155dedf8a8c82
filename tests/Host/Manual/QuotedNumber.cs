using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.Tests.Host.Manual;

/// <summary>
/// Numbers as the manual writes them, such as 1,250, −0.58, ~16 or 3.6e-4. A page may quote fewer digits than were
/// printed, and so leave out those that depend on the processor's rounding. An integer is exact, unless it has a
/// tilde: ~240,000 stands for anything from 235,000 to 245,000.
/// </summary>
internal static partial class QuotedNumber
{
    private const string Pattern = @"~?[-−]?\d+(?:,\d{3})*(?:\.(?<decimals>\d+))?(?:e(?<exponent>[-+]?\d+))?";

    // Without this, binary fractions would decide whether 0.125 may be quoted as 0.12 or as 0.13.
    private const double Slack = 1 + 1e-9;

    public static bool IsOne(string word) => WholeWord().IsMatch(word);

    /// <summary>The numbers in a text, but not the digits in a name such as Z0.</summary>
    public static IEnumerable<string> In(string text) => WithinText().Matches(text).Select(match => match.Value);

    /// <summary>Whether both are numbers, and the printed one rounds to the quoted one.</summary>
    public static bool Agree(string quoted, string printed)
    {
        Match parts = WholeWord().Match(quoted);
        if (!parts.Success || !IsOne(printed))
        {
            return false;
        }

        Group exponent = parts.Groups["exponent"];
        double power = exponent.Success ? Value(exponent.Value) : 0;
        double lastDigit = Math.Pow(10, power - parts.Groups["decimals"].Length + PaddingZeros(quoted));
        return Math.Abs(Value(quoted) - Value(printed)) <= Slack * lastDigit / 2;
    }

    private static int PaddingZeros(string quoted)
    {
        bool isRoundedInteger = quoted.StartsWith('~') && !quoted.Contains('.') && !quoted.Contains('e');
        if (!isRoundedInteger)
        {
            return 0;
        }

        string digits = quoted.Replace(",", "");
        return digits.Length - digits.TrimEnd('0').Length;
    }

    private static double Value(string number) =>
        double.Parse(number.TrimStart('~').Replace('−', '-'), CultureInfo.InvariantCulture);

    [GeneratedRegex($"^{Pattern}$")]
    private static partial Regex WholeWord();

    [GeneratedRegex($@"(?<![\w.]){Pattern}")]
    private static partial Regex WithinText();
}

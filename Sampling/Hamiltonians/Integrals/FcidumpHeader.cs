using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>The Fortran namelist that starts an FCIDUMP.</summary>
internal sealed partial class FcidumpHeader
{
    private readonly Source source;
    private readonly int start;
    private readonly Dictionary<string, string[]> entries = new(StringComparer.OrdinalIgnoreCase);

    public FcidumpHeader(Source source)
    {
        this.source = source;
        start = source.SkipBlanks(0, acrossLines: true);
        Match end = Ending().Match(source.Text, start);
        if (!end.Success)
        {
            throw Error("the FCIDUMP header has no end. It must close with &END, $END or /.");
        }

        End = end.Index + end.Length;

        // Splitting at the names leaves the opening, and then each name followed by its values.
        string[] parts = Name().Split(Comment().Replace(source.Text[start..end.Index], ""));
        for (int i = 1; i < parts.Length; i += 2)
        {
            entries[parts[i]] = parts[i + 1].Split([',', ' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
        }
    }

    /// <summary>Where the records begin.</summary>
    public int End { get; }

    public InputException Error(string message) => source.Error(start, message);

    public int? Whole(string name)
    {
        if (!entries.TryGetValue(name, out string[]? values))
        {
            return null;
        }

        string text = values.FirstOrDefault("");
        return int.TryParse(text.TrimEnd('.'), CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Error($"{name} is '{text}', but must be a whole number.");
    }

    public bool IsSet(string name) =>
        entries.GetValueOrDefault(name) is [string value, ..]
        && value.Trim('.').ToUpperInvariant() is not ("0" or "F" or "FALSE");

    /// <summary>
    /// A list of whole numbers, in which 3*1 stands for 1, 1, 1. Empty when it is absent or holds anything else.
    /// </summary>
    public int[] List(string name)
    {
        var numbers = new List<int>();
        foreach (string value in entries.GetValueOrDefault(name, []))
        {
            Match item = ListItem().Match(value);
            if (!item.Success)
            {
                return [];
            }

            Group repeats = item.Groups["repeats"];
            int count = repeats.Success ? int.Parse(repeats.ValueSpan, CultureInfo.InvariantCulture) : 1;
            int number = int.Parse(item.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
            numbers.AddRange(Enumerable.Repeat(number, count));
        }

        return [.. numbers];
    }

    [GeneratedRegex(@"[&$]END|/", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();

    [GeneratedRegex(@"\b(\w+)\s*=")]
    private static partial Regex Name();

    [GeneratedRegex(@"[!#].*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(?:(?<repeats>[0-9]{1,3})\*)?(?<number>[-+]?[0-9]{1,9})$")]
    private static partial Regex ListItem();
}

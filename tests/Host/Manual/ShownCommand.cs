namespace TrotterLcu.Tests.Host.Manual;

/// <summary>A command of the manual, without the tool's name, and what its page quotes from the output.</summary>
internal sealed record ShownCommand(string Arguments)
{
    private const string Omission = "...";

    public List<string> Lines { get; } = [];

    public List<string> Numbers { get; } = [];

    public bool IsQuoted => Lines.Count > 0 || Numbers.Count > 0;

    /// <summary>The quotes that this output does not bear out.</summary>
    public List<string> Misquotes(string output)
    {
        List<string> misquotes = [];
        string[][] printed = [.. output.Split('\n').Select(Words)];
        int next = 0;
        foreach (string line in Lines)
        {
            string[] quoted = Words(line);
            if (quoted is [] or [Omission])
            {
                continue;
            }

            int found = Array.FindIndex(printed, next, candidate => Agree(quoted, candidate));
            if (found < 0)
            {
                misquotes.Add(line);
            }
            else
            {
                next = found + 1;
            }
        }

        string[] numbers = [.. QuotedNumber.In(output)];
        misquotes.AddRange(Numbers.Where(quoted => !numbers.Any(number => QuotedNumber.Agree(quoted, number))));
        return misquotes;
    }

    private static bool Agree(string[] quoted, string[] printed)
    {
        if (quoted is [.. string[] start, Omission])
        {
            return printed.Length >= start.Length && Agree(start, printed[..start.Length]);
        }

        return quoted.Length == printed.Length && quoted.Zip(printed).All(pair => Agree(pair.First, pair.Second));
    }

    private static bool Agree(string quoted, string printed)
    {
        if (quoted == printed)
        {
            return true;
        }

        // In a sentence, a comma or a full stop may follow a number.
        return QuotedNumber.Agree(quoted.TrimEnd(',', '.'), printed.TrimEnd(',', '.'));
    }

    private static string[] Words(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

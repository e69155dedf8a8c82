namespace TrotterLcu.Host.Output;

/// <summary>Breaks text at spaces. A word that is longer than a line, such as a path, stays whole.</summary>
internal static class WordWrap
{
    /// <param name="indent">Begins every line but the first, and counts towards the width.</param>
    public static List<string> Lines(string text, int width, string indent = "")
    {
        var lines = new List<string>();
        string rest = text;
        while (rest.Length > width)
        {
            int firstWord = rest.Length - rest.TrimStart().Length;
            int space = rest.LastIndexOf(' ', width);
            if (space <= firstWord)
            {
                space = rest.IndexOf(' ', firstWord);
            }

            if (space < 0 || rest.AsSpan(space).IsWhiteSpace())
            {
                break;
            }

            lines.Add(rest[..space].TrimEnd());
            rest = indent + rest[space..].TrimStart();
        }

        lines.Add(rest);
        return lines;
    }
}

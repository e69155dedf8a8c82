using System.Text.RegularExpressions;
using TrotterLcu.Sampling;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>A user's program with its comments blanked out, so that a search finds only code.</summary>
internal sealed partial class ProgramText
{
    public ProgramText(string text) =>
        Text = StringOrComment()
            .Replace(text.ReplaceLineEndings("\n"), found => found.Value.StartsWith('"') ? found.Value : Blank(found));

    public string Text { get; }

    /// <summary>
    /// Spaces in place of what was found. Its line ends stay, so the compiler's line numbers are the file's.
    /// </summary>
    public static string Blank(Match found) => string.Concat(found.Value.Select(c => c == '\n' ? c : ' '));

    public static int LineOf(string text, int position) => text.AsSpan(0, position).Count('\n') + 1;

    public static InputException Error(int line, string message) => new($"Line {line}: {message}");

    [GeneratedRegex(@"""[^""\n]*""|//[^\n]*|/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex StringOrComment();
}

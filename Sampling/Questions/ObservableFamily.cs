using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Questions;

/// <summary>The observables that a pattern such as "Z{i} Z{i+1}" stands for: one for each i that fits.</summary>
public sealed partial class ObservableFamily
{
    private ObservableFamily(string pattern, int firstIndex, IReadOnlyList<string> members)
    {
        Pattern = pattern;
        FirstIndex = firstIndex;
        Members = members;
    }

    public string Pattern { get; }

    /// <summary>The i of the first member. It rises by one from member to member.</summary>
    public int FirstIndex { get; }

    /// <summary>Each member's text, such as "Z0 Z1", which is both its name and a Pauli sum to parse.</summary>
    public IReadOnlyList<string> Members { get; }

    /// <summary>
    /// Expands {i}, {i+1}, {i-1}, {2i+1} and the like, for every i from 0 that keeps them all in the register.
    /// </summary>
    /// <returns>Null when the text has no such index, and so is one observable.</returns>
    /// <exception cref="InputException">An index is malformed, or no i fits.</exception>
    public static ObservableFamily? Expand(string pattern, int qubits)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        Index[] indices = [.. Placeholder().Matches(pattern).Select(match => Index.Parse(match, pattern))];
        if (indices.Length == 0)
        {
            return null;
        }

        int[] fitting =
        [
            .. Enumerable.Range(0, qubits).Where(i => indices.All(index => index.At(i) >= 0 && index.At(i) < qubits)),
        ];
        if (fitting.Length == 0)
        {
            throw new InputException($"The family '{pattern}' has no member that fits on qubits 0 to {qubits - 1}.");
        }

        return new ObservableFamily(pattern, fitting[0], [.. fitting.Select(i => Member(pattern, i))]);
    }

    private static string Member(string pattern, int i) =>
        Placeholder()
            .Replace(pattern, match => Index.Parse(match, pattern).At(i).ToString(CultureInfo.InvariantCulture));

    // Braces straight after an operator's letter. Those of JSON and printed Python never stand there.
    [GeneratedRegex(@"(?<=\b[IXYZixyzn][_(]?|[\d}][IXYZn]_?)\{(?<index>[^{}]*)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^(?:(?<stride>[1-9][0-9]{0,5})\*?)?i(?<offset>[-+][0-9]{1,7})?$")]
    private static partial Regex LinearInI();

    private readonly record struct Index(long Stride, long Offset)
    {
        public static Index Parse(Match placeholder, string pattern)
        {
            Match index = LinearInI().Match(placeholder.Groups["index"].Value.Replace(" ", ""));
            if (!index.Success)
            {
                throw new InputException(
                    $"The family '{pattern}' has the index {placeholder.Value}. Use {{i}}, {{i+1}}, "
                        + $"{{2i+1}} or the like."
                );
            }

            return new Index(Number(index.Groups["stride"], 1), Number(index.Groups["offset"], 0));
        }

        public long At(int i) => (Stride * i) + Offset;

        private static long Number(Group digits, long fallback) =>
            digits.Success ? long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : fallback;
    }
}

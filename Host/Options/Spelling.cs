namespace TrotterLcu.Host.Options;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    private const int ShortestAbbreviation = 3;

    /// <summary>" Did you mean 'x'?", to follow a sentence, or nothing if no known word is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string word = Bare(typed);
        int allowedSlips = Math.Max(1, word.Length / 3);
        string? nearest = known
            .Where(candidate => Slips(word, Bare(candidate)) <= allowedSlips || Abbreviates(word, Bare(candidate)))
            .MinBy(candidate => Slips(word, Bare(candidate)));
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    private static string Bare(string word) => word.TrimStart('-').ToLowerInvariant();

    private static bool Abbreviates(string word, string candidate) =>
        word.Length >= ShortestAbbreviation && candidate.StartsWith(word, StringComparison.Ordinal);

    // The fewest letters added, dropped, changed or swapped with a neighbour that turn one word into the other.
    private static int Slips(string first, string second)
    {
        int[,] slips = new int[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i, j] = i + j;
                    continue;
                }

                int changed = slips[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                int addedOrDropped = Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1;
                slips[i, j] = Math.Min(changed, addedOrDropped);
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[first.Length, second.Length];
    }
}

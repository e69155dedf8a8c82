using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Edges;

/// <summary>Which cells of a row hold an edge's two nodes and its weight.</summary>
/// <param name="Weight">-1 when the header has no such column.</param>
/// <param name="Count">The most cells that a row may have.</param>
internal sealed record EdgeColumns(int First, int Second, int Weight, int Count)
{
    public static readonly string[] FirstNames = ["source", "from", "i"];
    public static readonly string[] SecondNames = ["target", "to"];
    public static readonly string[] WeightNames = ["weight", "w", "coupling", "strength", "hopping", "j", "jij", "t"];

    private static readonly string[] BookkeepingNames = ["", "index", "id", "edge", "key", "unnamed: 0"];

    /// <summary>The columns of a file with no header, after some that are empty or number the rows.</summary>
    public static EdgeColumns After(int skipped) => new(skipped, skipped + 1, skipped + 2, skipped + 3);

    /// <summary>Unless a column is named as the weight, any other is refused, since it may be meant so.</summary>
    public static EdgeColumns Of(Source source, Node[] header)
    {
        List<int> open = [.. Enumerable.Range(0, header.Length)];
        open.RemoveAll(column => IsAmong(header[column].Text, BookkeepingNames));
        int Named(string[] names) => open.FirstOrDefault(column => IsAmong(header[column].Text, names), -1);

        // An end that is not named is the next column. A bare j may be the second end or the coupling.
        int first = Named(FirstNames) is >= 0 and int named ? named : open.FirstOrDefault(-1);
        open.Remove(first);
        int second = Named(SecondNames) is >= 0 and int target
            ? target
            : open.FirstOrDefault(column => column > first, -1);
        open.Remove(second);
        int weight = Named(WeightNames);
        if (second < 0)
        {
            throw source.Error(header[0].Position, "the header needs a column for each of an edge's two nodes.");
        }

        if (weight < 0 && open is [int other, ..])
        {
            throw source.Error(header[other].Position, NotAWeight(header[other].Text));
        }

        return new EdgeColumns(first, second, weight, header.Length);
    }

    /// <summary>Whether a key neither names an end nor only numbers the edges.</summary>
    public static bool MayBeWeight(string? key) =>
        !IsAmong(key, FirstNames) && !IsAmong(key, SecondNames) && !IsAmong(key, BookkeepingNames);

    public static string NotAWeight(string? name) =>
        $"'{name}' is neither a node nor a weight. Call it 'weight' if it is the one weight, or else remove it.";

    private static bool IsAmong(string? name, string[] names) => names.Contains(name, StringComparer.OrdinalIgnoreCase);
}

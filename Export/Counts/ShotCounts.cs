using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace TrotterLcu.Export.Counts;

/// <summary>What came back for one circuit. Immutable.</summary>
/// <param name="counts">How often each string of 0 and 1 came, with the circuit's first bit leftmost.</param>
/// <param name="lost">Shots in which a qubit was lost. They are not in <paramref name="counts"/>.</param>
/// <param name="failed">Shots that ended in an error. They are not in <paramref name="counts"/>.</param>
public sealed class ShotCounts(IReadOnlyDictionary<string, long> counts, long lost = 0, long failed = 0)
{
    public IReadOnlyDictionary<string, long> Counts { get; } =
        counts.ToImmutableSortedDictionary(StringComparer.Ordinal);

    public long Lost => lost;

    public long Failed => failed;

    /// <summary>The shots in <see cref="Counts"/>.</summary>
    [JsonIgnore]
    public long Usable { get; } = counts.Values.Sum();

    /// <summary>All shots that came back, with the lost and the failed ones.</summary>
    [JsonIgnore]
    public long Total => Usable + Lost + Failed;

    /// <summary>Whether these can be the counts of a circuit that returns this many bits.</summary>
    internal bool Fit(int bits) =>
        Lost >= 0
        && Failed >= 0
        && Counts.All(row => row.Value >= 0 && row.Key.Length == bits && row.Key.All(bit => bit is '0' or '1'));
}

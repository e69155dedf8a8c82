using TrotterLcu.Sampling.Randomness;
using static TrotterLcu.Sampling.Clusters.Proportions;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws a cluster's first member. Each later member brings about the first one's clash weight as a factor, so a term
/// is favoured by a power of it. Immutable.
/// </summary>
internal sealed class RootChoice
{
    // Where clash weights are only estimates, this keeps every term drawable.
    private const double LeastShareOfMean = 0.2;

    // At a high degree most of the weight can lie with the few terms that clash most, however small they are.
    private const int SteepPower = 12;

    private readonly int first;
    private readonly AliasTable table;
    private readonly double[] chancePerOdds;

    /// <param name="first">The terms from this one on, <paramref name="count"/> of them, may be drawn.</param>
    public RootChoice(ClusterTerms terms, int first, int count, Part[] parts)
    {
        this.first = first;
        double[] sizes = terms.RootSizes[first..(first + count)];
        double[] favour = Favour(terms.ClashWeights[first..(first + count)], terms.Partners.IsExact);
        double[] chances = new double[count];
        foreach ((double share, int power, bool bySize) in parts)
        {
            AddShare(chances, share, index => (bySize ? sizes[index] : 1) * Power(favour[index], power));
        }

        table = new AliasTable(chances);
        chancePerOdds = [.. chances.Select((chance, index) => chance / table.Total / terms.Odds[first + index])];
    }

    /// <summary>
    /// The mixtures for the degrees 0, 1 and 2, for larger clusters, and for paths. A path cannot share its weight with
    /// another order of its members, so it must also start from a large term that clashes only with a tiny one.
    /// </summary>
    public static IReadOnlyList<Part[]> Mixtures { get; } =
    [
        [new(1, Power: 0)],
        [new(1, Power: 1)],
        [new(1, Power: 2)],
        [new(0.92, Power: 2), new(0.05, SteepPower), new(0.03, Power: 2, BySize: false)],
        [new(0.55, Power: 1), new(0.3, Power: 2), new(0.1, SteepPower), new(0.05, Power: 2, BySize: false)],
    ];

    /// <summary>The place in <see cref="Mixtures"/> that serves a degree.</summary>
    public static int MixtureOf(int degree) => degree >= ClusterSampler.FirstPathDegree ? 4 : Math.Min(degree, 3);

    /// <inheritdoc cref="AliasTable.DrawAt"/>
    public int Draw(double position, ref RandomStream random) => first + table.DrawAt(position, ref random);

    /// <summary>The chance of drawing a term, over its <see cref="ClusterTerms.Odds"/>.</summary>
    public double ChancePerOdds(int term) => chancePerOdds[term - first];

    // The clash weights relative to the largest, so that their powers cannot overflow.
    private static double[] Favour(double[] clashes, bool areExact)
    {
        double least = areExact ? 0 : LeastShareOfMean * clashes.Average();
        double largest = least + clashes.Max();
        return Array.ConvertAll(clashes, clash => largest > 0 ? (least + clash) / largest : 1);
    }

    /// <summary>A share of the draws that goes by a power of the clash weight, and mostly by size as well.</summary>
    internal readonly record struct Part(double Share, int Power, bool BySize = true);
}

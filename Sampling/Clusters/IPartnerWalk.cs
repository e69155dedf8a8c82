using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Follows a growing product of terms, and finds its partners: the formula's terms that anticommute with it. For one
/// thread at a time.
/// </summary>
internal interface IPartnerWalk
{
    void Start(int term);

    void Join(int term);

    /// <summary>Draws a partner by its odds.</summary>
    /// <param name="degree">The cluster's. Errors multiply along a cluster, so a long one takes larger samples.</param>
    /// <returns>
    /// A weight whose mean, counted only where this term is drawn, is the term's odds. It is zero if none was found.
    /// </returns>
    Partner Choose(int degree, ref RandomStream random);

    /// <summary>
    /// Partners whose weights add up, on average, to each one's odds. The list lasts until the next call.
    /// </summary>
    /// <param name="wanted">About how many to list, where they are sampled.</param>
    ReadOnlySpan<Partner> List(int wanted, ref RandomStream random);
}

/// <param name="Term">An index into the formula's terms.</param>
internal readonly record struct Partner(int Term, double Weight)
{
    /// <summary>Chooses a term in proportion to its weight.</summary>
    /// <param name="total">The sum of the weights.</param>
    public static int Choose(ReadOnlySpan<Partner> partners, double total, ref RandomStream random)
    {
        double left = total * random.NextDouble();
        int chosen = 0;
        while (chosen < partners.Length - 1 && left >= partners[chosen].Weight)
        {
            left -= partners[chosen].Weight;
            chosen++;
        }

        return partners[chosen].Term;
    }
}

using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Finds the formula's terms that anticommute with a product of terms, from which a cluster's next member is drawn.
/// Safe to share between threads.
/// </summary>
internal abstract class PartnerSource
{
    // Listing this many partners is as quick as sampling them.
    private const int FewPartners = 16;

    // A sample must hold about this many partners.
    private const int PartnersPerSample = 3;

    private const int PairsTried = 8192;

    /// <summary>Whether every such term is listed, rather than a sample of them.</summary>
    public abstract bool IsExact { get; }

    /// <summary>
    /// The odds with which each of the formula's terms is drawn: its coefficient's size, raised where that is tiny.
    /// A cluster with one tiny member can hold real weight, and no survey would see it if it were drawn by size alone.
    /// </summary>
    public abstract double[] Odds { get; }

    /// <summary>Lists them all where few terms anticommute, and samples them where many do.</summary>
    /// <param name="terms">The formula's terms, and then the omitted ones.</param>
    public static PartnerSource For(PauliTerm[] terms, int formulaTerms)
    {
        double share = AnticommutingShare(terms.AsSpan(0, formulaTerms));
        double partners = share * formulaTerms;
        bool areFew = partners <= FewPartners || partners <= PartnersPerSample / share;
        return areFew ? new LocalPartners(terms, formulaTerms) : new SampledPartners(terms, formulaTerms);
    }

    /// <summary>
    /// For each term, the one-norm of the formula's terms that anticommute with it; an estimate unless
    /// <see cref="IsExact"/>.
    /// </summary>
    public abstract double[] ClashWeights();

    public abstract IPartnerWalk NewWalk();

    private static double AnticommutingShare(ReadOnlySpan<PauliTerm> terms)
    {
        if (terms.Length <= FewPartners)
        {
            return 0;
        }

        var random = new RandomStream(0);
        int anticommuting = 0;
        for (int pair = 0; pair < PairsTried; pair++)
        {
            PauliString first = terms[random.NextIndex(terms.Length)].Pauli;
            anticommuting += first.Clashes(terms[random.NextIndex(terms.Length)].Pauli) & 1;
        }

        return (double)anticommuting / PairsTried;
    }
}

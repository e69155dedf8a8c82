using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws a fixed number of terms by size and keeps those that anticommute. In a molecule a good share of all terms do,
/// so this costs the same for any number of terms.
/// </summary>
internal sealed class SampledPartners : PartnerSource
{
    public const int FewestTrials = 12;

    // The trials are set to find about this many partners for each degree of the cluster.
    private const double PartnersPerDegree = 1.5;
    private const int TermsInSurvey = 96;

    private readonly PauliString[] paulis;
    private readonly AliasTable bySize;
    private readonly PauliString[] survey;
    private readonly int trialsPerDegree;

    public SampledPartners(PauliTerm[] terms)
    {
        paulis = [.. terms.Select(term => term.Pauli)];
        bySize = new AliasTable(terms.Select(term => term.Coefficient));
        var random = new RandomStream(0);
        survey = new PauliString[TermsInSurvey];
        for (int k = 0; k < survey.Length; k++)
        {
            survey[k] = paulis[bySize.Draw(ref random)];
        }

        // The largest terms of a molecule mostly commute with each other, and clusters grow from those that do not.
        double[] shares = Array.ConvertAll(survey, ShareOfSurvey);
        double typicalShare =
            shares.Sum() == 0 ? 1.0 / TermsInSurvey / TermsInSurvey : shares.Sum(share => share * share) / shares.Sum();
        trialsPerDegree = (int)Math.Ceiling(PartnersPerDegree / typicalShare);
        MeanTrials = shares.Sum() < 1 ? double.PositiveInfinity : Trials(degree: 2);
    }

    public override bool IsExact => false;

    /// <summary>
    /// How many terms a typical search draws; infinite when the survey found too few partners to tell.
    /// </summary>
    public double MeanTrials { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Find(PauliString pauli, int degree, List<Partner> found, ref RandomStream random)
    {
        int trials = Trials(degree);
        double weight = bySize.Total / trials;

        // Whether a term anticommutes is a coin toss, on which a branch would be mispredicted.
        CollectionsMarshal.SetCount(found, trials);
        Span<Partner> slots = CollectionsMarshal.AsSpan(found);
        int count = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            int index = bySize.Draw(ref random);
            slots[count] = new Partner(index, weight);
            count += pauli.Clashes(paulis[index]) & 1;
        }

        CollectionsMarshal.SetCount(found, count);
    }

    public override double[] ClashWeights(PauliTerm[] terms) =>
        Array.ConvertAll(terms, term => bySize.Total * ShareOfSurvey(term.Pauli));

    private int Trials(int degree) => Math.Max(FewestTrials, trialsPerDegree * degree);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareOfSurvey(PauliString pauli)
    {
        int anticommuting = 0;
        foreach (PauliString other in survey)
        {
            anticommuting += pauli.Clashes(other) & 1;
        }

        return (double)anticommuting / survey.Length;
    }
}

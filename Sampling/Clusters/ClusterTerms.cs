using System.Collections.Concurrent;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// A layout's terms as the cluster samplers need them: each with its layer, and with the means to draw a cluster's
/// first member and its later ones. It serves every formula on that layout. Safe to share between threads.
/// </summary>
internal sealed class ClusterTerms
{
    [ThreadStatic]
    private static (ClusterTerms? Owner, IPartnerWalk Walk) walkOfThread;

    // Under drives a thread goes back and forth between several sets of terms, and keeps a walk for each.
    private readonly ConcurrentDictionary<int, IPartnerWalk> walks = new(concurrencyLevel: 1, capacity: 1);

    private readonly Lazy<RootChoice>[] formulaRoots;
    private readonly Lazy<RootChoice>[] omittedRoots;

    /// <param name="rootSizes">By default the sizes of the coefficients.</param>
    public ClusterTerms(Layout layout, double[]? rootSizes = null)
    {
        Layout = layout;
        Terms = [.. layout.FormulaTerms, .. layout.Omitted];
        LayerOf = [.. layout.Layers.SelectMany((layer, index) => Enumerable.Repeat(index, layer.Length))];
        RootSizes = rootSizes ?? Array.ConvertAll(Terms, term => term.Size);
        int inFormula = layout.FormulaTermCount;
        Partners = PartnerSource.For(Terms, inFormula);
        Odds = [.. Partners.Odds, .. layout.Omitted.Select(term => term.Size)];
        CoefficientPerOdds = [.. Terms.Select((term, index) => term.Coefficient / Odds[index])];
        ClashWeights = Partners.ClashWeights();
        formulaRoots = RootChoices(0, inFormula);
        omittedRoots = RootChoices(inFormula, layout.Omitted.Length);
        FormulaOneNorm = PauliTerm.OneNorm(layout.FormulaTerms);
        OmittedOneNorm = PauliTerm.OneNorm(layout.Omitted);
        double largestSeen = ClashWeights.DefaultIfEmpty().Max();
        LargestClash = Partners.IsExact ? largestSeen : FormulaOneNorm;
        Unit = largestSeen > 0 ? Math.ScaleB(1, Math.ILogB(largestSeen)) : 1;
    }

    public Layout Layout { get; }

    /// <summary>The terms that have gates in the formula, and then the omitted ones.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>The layer of each term that has gates.</summary>
    public int[] LayerOf { get; }

    /// <summary>Each term's size as a cluster's first member.</summary>
    public double[] RootSizes { get; }

    public PartnerSource Partners { get; }

    /// <summary>Each term's odds as a partner. An omitted term is never one, and has its size here.</summary>
    public double[] Odds { get; }

    public double[] CoefficientPerOdds { get; }

    /// <inheritdoc cref="PartnerSource.ClashWeights"/>
    public double[] ClashWeights { get; }

    public double FormulaOneNorm { get; }

    public double OmittedOneNorm { get; }

    /// <summary>Λ: at least the one-norm of the formula's terms that anticommute with any one term of H.</summary>
    public double LargestClash { get; }

    /// <summary>
    /// A power of two near the largest one-norm that clashes with a term. Clusters measure coefficients in this unit
    /// and times in its inverse, so that their high powers stay in range even when H also has far larger terms.
    /// </summary>
    public double Unit { get; }

    /// <summary>The calling thread's own walk over these terms.</summary>
    public IPartnerWalk Walk
    {
        get
        {
            ref (ClusterTerms? Owner, IPartnerWalk Walk) kept = ref walkOfThread;
            if (kept.Owner != this)
            {
                kept = (
                    this,
                    walks.GetOrAdd(Environment.CurrentManagedThreadId, (_, source) => source.NewWalk(), Partners)
                );
            }

            return kept.Walk;
        }
    }

    /// <summary>How such a cluster's first member is drawn: an omitted term, or else one of the formula's.</summary>
    public RootChoice RootsOf(ClusterKind kind) =>
        (kind.FromOmitted ? omittedRoots : formulaRoots)[RootChoice.MixtureOf(kind.Degree)].Value;

    private Lazy<RootChoice>[] RootChoices(int first, int count) =>
        [.. RootChoice.Mixtures.Select(parts => new Lazy<RootChoice>(() => new RootChoice(this, first, count, parts)))];
}

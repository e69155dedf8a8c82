using System.Collections.Concurrent;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// A formula's generator as sources of random terms, degree by degree. A table may supply the low degrees, with like
/// terms collected; clusters supply the rest. A source is surveyed only when asked, and from a fixed seed.
/// </summary>
internal sealed class SampledGenerator : ITermSources
{
    /// <summary>Enough draws to rank formulas, whose costs then come out within a few percent.</summary>
    public const int QuickSurvey = 1000;

    /// <summary>Enough draws to put the shot overhead within a few percent.</summary>
    public const int FullSurvey = 30_000;

    private readonly ClusterSampler sampler;
    private readonly ClusterSurveys surveys;
    private readonly ConcurrentDictionary<int, ITermSource[]> sources = [];

    /// <param name="draws">The size of the largest survey. Each size has draws of its own.</param>
    public SampledGenerator(ClusterTerms terms, Scheme scheme, int draws = QuickSurvey)
    {
        sampler = new ClusterSampler(terms, scheme);
        Formula = new ProductFormula(terms.Layout, scheme);
        surveys = new ClusterSurveys(sampler.Draw, Formula, draws);
        Tail = new ClusterTail(terms, scheme);
    }

    private SampledGenerator(SampledGenerator other) =>
        (sampler, Formula, surveys, Tail) = (other.sampler, other.Formula, other.surveys, other.Tail);

    public ProductFormula Formula { get; }

    /// <summary>Holds the degrees up to its own, if there is one.</summary>
    public GeneratorTable? Table { get; private init; }

    public ClusterTail Tail { get; }

    /// <summary>The sources give coefficients in this unit, so a step's length must be multiplied by it.</summary>
    public double Unit => sampler.Terms.Unit;

    /// <summary>
    /// The same generator with its low degrees from a table of the same formula, which must not be pruned.
    /// </summary>
    public SampledGenerator With(GeneratorTable? table) => table == Table ? this : new(this) { Table = table };

    /// <summary>
    /// The same generator with large surveys. Their draws are fresh, so they carry no luck from the search.
    /// </summary>
    public SampledGenerator FullySurveyed() => new(sampler.Terms, sampler.Scheme, FullSurvey) { Table = Table };

    public ITermSource[] SourcesOf(int degree) => sources.GetOrAdd(degree, ListSources);

    private ITermSource[] ListSources(int degree)
    {
        if (degree <= Table?.Degree)
        {
            return Table.OneNorms[degree] > 0 ? [new TableSource(Table, degree, Unit)] : [];
        }

        return [.. sampler.KindsOf(degree).Select(surveys.SourceOf)];
    }

    /// <summary>Draws a table's terms of one degree by their size, so that all weights are equal.</summary>
    private sealed class TableSource(GeneratorTable table, int degree, double unit) : ITermSource
    {
        private readonly double oneNorm = Math.ScaleB(table.OneNorms[degree], -(degree + 1) * Math.ILogB(unit));

        private readonly Lazy<(GeneratorTable.Coefficient[] Terms, AliasTable BySize)> choice = new(() =>
        {
            GeneratorTable.Coefficient[] terms = Array.FindAll(table.Coefficients, term => term.Degree == degree);
            return (terms, new AliasTable(terms.Select(term => term.Value)));
        });

        public ClusterKind Kind => new(degree, FromOmitted: false);

        public WeightSurvey Survey(double share) =>
            new(oneNorm, oneNorm, oneNorm, table.EdgeGatesPerEvent, table.LettersPerEvent);

        public PauliTerm Draw(double position, double least, ref RandomStream random)
        {
            (GeneratorTable.Coefficient[] terms, AliasTable bySize) = choice.Value;
            GeneratorTable.Coefficient term = terms[bySize.DrawAt(position, ref random)];
            return new PauliTerm(Math.CopySign(oneNorm, term.Value), table.Paulis[term.Entry]);
        }
    }
}

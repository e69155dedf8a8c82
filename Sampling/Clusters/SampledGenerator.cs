using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// A formula's generator as sources of random terms, degree by degree. A table may supply the low degrees, with like
/// terms collected; clusters supply the rest. Each source is surveyed when it is first needed, from a fixed seed.
/// </summary>
internal sealed class SampledGenerator
{
    /// <summary>Enough draws per source to rank formulas, whose costs then come out within a few percent.</summary>
    public const int QuickSurvey = 1000;

    /// <summary>Enough draws per source to put the shot overhead within a few percent.</summary>
    public const int FullSurvey = 30_000;

    private readonly ClusterSampler sampler;
    private readonly int draws;
    private readonly Dictionary<int, ITermSource[]> clusterSources;
    private readonly Lazy<SupportIndex> edge;
    private readonly Dictionary<int, ITermSource[]> tableSources = [];

    public SampledGenerator(ClusterTerms terms, Scheme scheme)
        : this(new ClusterSampler(terms, scheme), new ProductFormula(terms.Layout, scheme), null, QuickSurvey, []) { }

    private SampledGenerator(
        ClusterSampler sampler,
        ProductFormula formula,
        GeneratorTable? table,
        int draws,
        Dictionary<int, ITermSource[]> clusterSources
    )
    {
        this.sampler = sampler;
        this.draws = draws;
        this.clusterSources = clusterSources;
        Formula = formula;
        Table = table;
        Tail = new ClusterTail(sampler.Terms, sampler.Scheme);
        edge = new(() =>
            SupportIndex.Of(formula.Layout.FormulaTerms.Take(formula.EdgeGates).Select(term => term.Pauli))
        );
    }

    public ProductFormula Formula { get; }

    /// <summary>Holds the degrees up to its own, if there is one.</summary>
    public GeneratorTable? Table { get; }

    public ClusterTail Tail { get; }

    /// <summary>The sources give coefficients in this unit, so a step's length must be multiplied by it.</summary>
    public double Unit => sampler.Terms.Unit;

    /// <summary>
    /// The same generator with its low degrees from a table of the same formula, which must not be pruned.
    /// </summary>
    public SampledGenerator With(GeneratorTable table) => new(sampler, Formula, table, draws, clusterSources);

    /// <summary>
    /// The same generator with large surveys. Their draws are fresh, so they carry no luck from the search.
    /// </summary>
    public SampledGenerator FullySurveyed() => new(sampler, Formula, Table, FullSurvey, []);

    /// <summary>The sources whose means add up to G_d.</summary>
    public ITermSource[] SourcesOf(int degree)
    {
        bool inTable = degree <= Table?.Degree;
        Dictionary<int, ITermSource[]> known = inTable ? tableSources : clusterSources;
        lock (known)
        {
            if (!known.TryGetValue(degree, out ITermSource[]? sources))
            {
                sources = inTable
                    ? TableSources(Table!, degree)
                    : [.. sampler.KindsOf(degree).Select(kind => new ClusterSource(this, kind))];
                known.Add(degree, sources);
            }

            return sources;
        }
    }

    private ITermSource[] TableSources(GeneratorTable table, int degree) =>
        table.OneNorms[degree] > 0 ? [new TableSource(table, degree, Unit)] : [];

    // Large clusters are expensive to draw and hold little of the weight, so they get smaller surveys.
    private WeightSurvey Survey(ClusterKind kind)
    {
        const int FewestDraws = 24;
        const int MostHalvings = 7;
        int halvings = Math.Clamp(kind.Degree - Math.Max(Formula.Order + 1, 3), 0, MostHalvings);
        var random = new RandomStream((ulong)draws, (2 * kind.Degree) + (kind.FromOmitted ? 1 : 0));
        var sample = new PauliTerm[Math.Max(FewestDraws, draws >> halvings)];
        for (int k = 0; k < sample.Length; k++)
        {
            sample[k] = sampler.Draw(kind, random.NextDouble(), ref random);
        }

        lock (edge)
        {
            return WeightSurvey.Of(sample, edge.Value);
        }
    }

    private sealed class ClusterSource(SampledGenerator generator, ClusterKind kind) : ITermSource
    {
        private readonly Lazy<WeightSurvey> survey = new(() => generator.Survey(kind));

        public int Degree => kind.Degree;

        public WeightSurvey Survey => survey.Value;

        public PauliTerm Draw(double position, ref RandomStream random) =>
            generator.sampler.Draw(kind, position, ref random);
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

        public int Degree => degree;

        public WeightSurvey Survey
        {
            get
            {
                return new WeightSurvey(
                    oneNorm,
                    oneNorm,
                    oneNorm,
                    oneNorm,
                    table.EdgeGatesPerEvent,
                    table.LettersPerEvent
                );
            }
        }

        public PauliTerm Draw(double position, ref RandomStream random)
        {
            (GeneratorTable.Coefficient[] terms, AliasTable bySize) = choice.Value;
            GeneratorTable.Coefficient term = terms[bySize.DrawAt(position, ref random)];
            return new PauliTerm(Math.CopySign(oneNorm, term.Value), table.Paulis[term.Entry]);
        }
    }
}

using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Methods;

/// <summary>What a method is built from. Each method reads only the parts that it needs.</summary>
internal sealed record Ingredients(ProductFormula Formula)
{
    public GeneratorTable? Table { get; init; }

    public SampledGenerator? Clusters { get; init; }

    public SplitRecipe? Split { get; init; }

    /// <summary>A recipe's strength of the sampled gates. When null, the method chooses it for its goal.</summary>
    public double? Strength { get; init; }

    /// <summary>The same for the rates of clusters.</summary>
    public ClusterRates? Rates { get; init; }

    /// <summary>What listing a series for a coherent circuit may cost.</summary>
    public (GeneratorBudget Budget, CancellationToken Cancellation) Listing { get; init; }

    public static Ingredients Of(GeneratorTable table) => new(table.Formula) { Table = table };

    public static Ingredients Of(SampledGenerator clusters) =>
        new(clusters.Formula) { Table = clusters.Table, Clusters = clusters };
}

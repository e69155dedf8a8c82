using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;

namespace TrotterLcu.Sampling.Planning.Methods;

/// <summary>What a method knows of the formula's error, and so which search finds its plans.</summary>
internal enum Source
{
    /// <summary>A series with nothing to search but the segments.</summary>
    Series,

    /// <summary>A table of the generator, whose layout and degree are searched.</summary>
    Table,

    /// <summary>Clusters, which sample the generator.</summary>
    Clusters,

    /// <summary>A table for the low degrees, and clusters for the rest.</summary>
    TableAndClusters,
}

/// <summary>A method as the planner offers it.</summary>
/// <param name="Circuits">The kinds of circuit that it runs in. The first is the default.</param>
/// <param name="Orders">The orders that the planner tries.</param>
internal sealed record Method(
    string Name,
    Source Source,
    CircuitKind[] Circuits,
    int[] Orders,
    Func<Ingredients, Goal, IMethod> Build
)
{
    /// <summary>Whether the user may also ask for any higher even order.</summary>
    public bool TakesAnyEvenOrder { get; init; }

    /// <summary>Whether its formula may leave the smaller terms to the compensation.</summary>
    public bool CanOmitTerms { get; init; }

    /// <summary>Whether "auto" tries it only when no other method meets the goal.</summary>
    public bool IsFallback { get; init; }

    /// <summary>Whether it is for open nearest-neighbour chains only.</summary>
    public bool NeedsChain { get; init; }

    /// <summary>Whether it is defined for Suzuki's formula only.</summary>
    public bool NeedsSuzuki { get; init; }

    /// <summary>The method as planned by the paper's closed forms, where the paper has them.</summary>
    public Func<Ingredients, Goal, IMethod>? BuildByPaper { get; init; }

    public bool UsesTable => Source is Source.Table or Source.TableAndClusters;

    public bool UsesClusters => Source is Source.Clusters or Source.TableAndClusters;

    public bool Allows(int order) => Orders.Contains(order) || (TakesAnyEvenOrder && order > 0);
}

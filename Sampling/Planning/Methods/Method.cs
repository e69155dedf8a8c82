using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Methods;

/// <summary>
/// A method as the planner offers it. The subclass says what it is built from, and so which search finds its plans.
/// </summary>
/// <param name="Circuits">The kinds of circuit that it runs in. The first is the default.</param>
/// <param name="Orders">The orders that the planner tries.</param>
internal abstract record Method(string Name, CircuitKind[] Circuits, int[] Orders)
{
    /// <summary>Whether the user may also ask for any higher even order.</summary>
    public bool TakesAnyEvenOrder { get; init; }

    /// <summary>Whether its formula may leave the smaller terms to the compensation.</summary>
    public bool CanOmitTerms { get; init; }

    public bool Allows(int order) => Orders.Contains(order) || (TakesAnyEvenOrder && order > 0);
}

/// <summary>A method that works from a table of the generator, whose layout and degree the planner searches.</summary>
internal sealed record TableMethod(
    string Name,
    CircuitKind[] Circuits,
    int[] Orders,
    Func<GeneratorTable, Goal, IMethod> Build
) : Method(Name, Circuits, Orders)
{
    /// <summary>
    /// The share of ε that pruning the table may spend. It is small where ε itself sets the number of segments.
    /// </summary>
    public double PruningShare { get; init; } = 0.002;
}

/// <summary>A method that samples the generator by clusters.</summary>
/// <param name="UsesTable">Whether a table supplies the low degrees.</param>
internal sealed record ClusterMethod(string Name, CircuitKind[] Circuits, int[] Orders, bool UsesTable)
    : Method(Name, Circuits, Orders);

/// <summary>
/// A method with nothing to search but its segments. It may have several variants, and the cheapest is kept.
/// </summary>
internal sealed record DirectMethod(
    string Name,
    CircuitKind[] Circuits,
    int[] Orders,
    Func<MethodInputs, IEnumerable<Func<Goal, IMethod>>> Variants
) : Method(Name, Circuits, Orders)
{
    /// <summary>
    /// Whether it can win only where a budget stops the generator's methods, so that "auto" otherwise skips it.
    /// </summary>
    public bool IsFallback { get; init; }

    /// <summary>Whether it is for open nearest-neighbour chains only.</summary>
    public bool NeedsChain { get; init; }

    /// <summary>Whether it is defined for Suzuki's formula only.</summary>
    public bool NeedsSuzuki { get; init; }

    /// <summary>
    /// For a method that is expensive to build: a quick model whose cost is never above the method's. If even the model
    /// loses, the method is not built.
    /// </summary>
    public Func<MethodInputs, Func<Goal, IMethod>>? OptimisticModel { get; init; }

    /// <summary>The method as planned by the paper's closed forms, where the paper has them.</summary>
    public Func<MethodInputs, IEnumerable<Func<Goal, IMethod>>>? WithPaperBounds { get; init; }
}

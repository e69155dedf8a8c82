using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.Planning;

/// <summary>What the user fixes; the planner chooses whatever is null.</summary>
public sealed record PlanOptions
{
    /// <summary>One of <see cref="Planner.MethodNames"/>; null is "auto".</summary>
    public string? Method { get; init; }

    /// <summary>K, the order of the product formula: 0, 1 or an even number.</summary>
    public int? Order { get; init; }

    /// <summary>When null, a named compensating method takes the Hadamard circuit and "auto" searches.</summary>
    public CircuitKind? Circuit { get; init; }

    /// <summary>ε, the cap on the spectral-norm distance between the mean operator and exp(−iHt).</summary>
    public double TargetError { get; init; } = 1e-3;

    /// <summary>The cap on μ for the whole evolution. Null is 2, or no cap when <see cref="MinimizeTotal"/> is set.</summary>
    public double? MaxLcuOneNorm { get; init; }

    /// <summary>Forces ν. The ε and μ that result are reported, not refused.</summary>
    public long? Segments { get; init; }

    /// <summary>m, the degree at which the generator's series is cut.</summary>
    public int? Degree { get; init; }

    /// <summary>For PTSC: applies the second-order formula to this many of the largest terms, and compensates the rest.</summary>
    public int? TrotterTerms { get; init; }

    /// <summary>Splits the terms as <see cref="TrotterTerms"/> does, at the cheapest place.</summary>
    internal bool SearchesTrotterTerms { get; init; }

    /// <summary>Plans with the paper's closed forms, for PTSC and for NCC on a chain, in place of our tighter bounds.</summary>
    public bool UsePaperBounds { get; init; }

    /// <summary>Applies the terms as given, rather than in commuting layers with a conserved part taken out.</summary>
    public bool KeepTermOrder { get; init; }

    /// <summary>Minimises rotations × μ⁴, the cost of all shots together, rather than the rotations of one shot.</summary>
    public bool MinimizeTotal { get; init; }

    /// <summary>The most memory that one generator table may take, in megabytes.</summary>
    public double MemoryBudget { get; init; } = 768;

    /// <summary>The most work that the generator may do for one order, in billions of elementary steps.</summary>
    public double WorkBudget { get; init; } = 7;
}

using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Searches;

namespace TrotterLcu.Sampling.Planning;

/// <summary>What the user fixes. The planner chooses whatever is null.</summary>
public sealed record PlanOptions
{
    private const double DefaultMaxLcuOneNorm = 2;
    private const int DefaultAncillasPerQubit = 2;

    /// <summary>One of <see cref="Planner.MethodNames"/>; null is "auto".</summary>
    public string? Method { get; init; }

    /// <summary>K, the order of the product formula: 0, 1 or an even number.</summary>
    public int? Order { get; init; }

    /// <summary>
    /// One of <see cref="Planner.FormulaNames"/>. Null takes the cheapest, or Suzuki's when <see cref="Segments"/>,
    /// <see cref="KeepTermOrder"/> or <see cref="UsePaperBounds"/> is set.
    /// </summary>
    public string? Formula { get; init; }

    /// <summary>When null, a named compensating method takes the Hadamard circuit and "auto" searches.</summary>
    public CircuitKind? Circuit { get; init; }

    /// <summary>ε, the cap on the spectral-norm distance between the mean operator and exp(−iHt).</summary>
    public double TargetError { get; init; } = 1e-3;

    /// <summary>
    /// The cap on μ for the whole evolution. Null is 2, or no cap when <see cref="MinimizeTotal"/> is set.
    /// </summary>
    public double? MaxLcuOneNorm { get; init; }

    /// <summary>Forces ν. The ε and μ that result are reported, not refused.</summary>
    public long? Segments { get; init; }

    /// <summary>m, the degree at which the generator's table is cut.</summary>
    public int? Degree { get; init; }

    /// <summary>
    /// Applies the formula to this many of the largest terms only, and leaves the rest to the compensation.
    /// </summary>
    public int? TrotterTerms { get; init; }

    /// <summary>
    /// Plans with the paper's closed forms, for PTSC and for NCC on a chain, in place of our tighter bounds.
    /// </summary>
    public bool UsePaperBounds { get; init; }

    /// <summary>Applies the terms as given, rather than in commuting layers with a conserved part taken out.</summary>
    public bool KeepTermOrder { get; init; }

    /// <summary>Minimises gates × μ⁴, the cost of all shots together, rather than the gates of one shot.</summary>
    public bool MinimizeTotal { get; init; }

    /// <summary>Which gates the planner counts. The circuits are compiled to save them.</summary>
    public GateCost Cost { get; init; }

    /// <summary>
    /// With <see cref="GateCost.T"/>, the most qubits that a circuit may have beside the Hamiltonian's. Null is twice
    /// as many as those.
    /// </summary>
    public int? Ancillas { get; init; }

    /// <summary>
    /// A device's couplings, on which every two-qubit gate then lies. Qubit k is node k. Set <see cref="Cost"/> to
    /// CNOTs for the planner to count what that adds.
    /// </summary>
    [JsonIgnore]
    public Graph? Connectivity { get; init; }

    /// <summary>The most memory that one generator table may take, in megabytes.</summary>
    public double MemoryBudget { get; init; } = 768;

    /// <summary>
    /// The most work that the tables of one order may take, in billions of elementary steps. "auto" allows itself a
    /// part of it for all orders together.
    /// </summary>
    public double WorkBudget { get; init; } = 7;

    /// <summary>Has PTSC split the terms as <see cref="TrotterTerms"/> does, at the cheapest place.</summary>
    internal bool SearchesTrotterTerms { get; init; }

    /// <summary>
    /// Lets the paper's bounds take the conserved part out first, as every other row of a comparison does.
    /// </summary>
    internal bool PaperTakesConservedPart { get; init; }

    /// <summary>Set on the options of a light cone, whose plans then carry the cut.</summary>
    [JsonInclude]
    internal ConeFigures? LightCone { get; init; }

    /// <inheritdoc cref="CircuitFamily.Observed"/>
    internal IReadOnlyList<PauliString>? Observed { get; init; }

    /// <summary>Stands for the graph in stored options.</summary>
    [JsonInclude]
    [JsonPropertyName("connectivity")]
    internal string? ConnectivityDigest => Connectivity?.Digest;

    internal bool NamesMethod => Method is not (null or "auto");

    /// <summary>
    /// Whether the user has a particular formula in mind, so that the planner neither swaps it nor thins it out.
    /// </summary>
    internal bool FixesFormula => Segments is not null || KeepTermOrder || UsePaperBounds;

    internal Goal Goal
    {
        get
        {
            double cap = MaxLcuOneNorm ?? (MinimizeTotal ? double.PositiveInfinity : DefaultMaxLcuOneNorm);
            return new Goal(CostModel.ErrorForMethod(TargetError), Math.Log(cap), MinimizeTotal) { Cost = CostModel };
        }
    }

    /// <summary>That of options which have been through <see cref="For"/>.</summary>
    internal CostModel CostModel =>
        Cost switch
        {
            GateCost.Cnots => CostModel.Cnots,
            GateCost.T => new TCost(Ancillas ?? 0),
            _ => CostModel.Rotations,
        };

    internal GeneratorBudget Budget => new(MemoryBudget * (1 << 20), WorkBudget * 1e9);

    /// <summary>The same options with the defaults that depend on the problem's size.</summary>
    internal PlanOptions For(int qubits) =>
        Cost == GateCost.T && Ancillas is null ? this with { Ancillas = DefaultAncillasPerQubit * qubits } : this;

    /// <summary>Whether a plan has what these options force, and keeps within the caps that they set.</summary>
    internal bool Allows(PlanSummary plan)
    {
        const double Rounding = 1e-9;
        if (TrotterTerms is int terms && plan.TrotterTerms is int kept && terms != kept)
        {
            return false;
        }

        if (plan.Ancillas > Ancillas)
        {
            return false;
        }

        if (Segments is long segments)
        {
            return plan.Segments == segments;
        }

        return plan.ErrorBound <= TargetError * (1 + Rounding)
            && Math.Log(plan.LcuOneNorm) <= Goal.LogLcuOneNorm + Rounding;
    }

    /// <exception cref="InputException">A number is out of its range, or a name is unknown.</exception>
    internal void CheckRanges(PauliSum hamiltonian)
    {
        const int Highest = Choice.HighestDegree;
        const long MostSegments = SegmentSearch.MostSegments;
        int terms = hamiltonian.Terms.Length;
        InputException.ThrowUnless(Enum.IsDefined(Cost), $"`Cost` is {Cost}, but must be rotations, CNOTs or T.");
        InputException.ThrowUnless(
            Ancillas is null || Cost == GateCost.T,
            $"`Ancillas` {Ancillas} would go unused: only `Cost` t trades qubits for gates."
        );
        InputException.ThrowUnless(Ancillas is null or >= 0, $"`Ancillas` is {Ancillas}, but must be 0 or more.");
        InputException.ThrowUnless(
            TrotterTerms is null || (TrotterTerms >= 0 && TrotterTerms <= terms),
            $"`TrotterTerms` is {TrotterTerms}, but must be from 0 to the Hamiltonian's {terms} terms."
        );
        InputException.ThrowUnless(
            IsPositive(TargetError),
            $"`TargetError` is {TargetError}, but must be finite and above zero, for example 1e-3."
        );
        InputException.ThrowUnless(
            MaxLcuOneNorm is not double cap || IsPositive(cap - 1),
            $"`MaxLcuOneNorm` is {MaxLcuOneNorm}, but must be finite and above 1. For μ = 1, use `Method` trotter."
        );
        InputException.ThrowUnless(
            Order is null or 1 || (Order is >= 0 and <= Highest && Order % 2 == 0),
            $"`Order` is {Order}, but must be 0, 1 or an even number up to {Highest}, for example 2."
        );
        InputException.ThrowUnless(
            Formula is null || SchemeList.Names.Contains(Formula),
            $"`Formula` '{Formula}' is unknown. Use one of {string.Join(", ", SchemeList.Names)}."
        );
        InputException.ThrowUnless(
            Circuit is not CircuitKind kind || Enum.IsDefined(kind),
            $"`Circuit` is {Circuit}, which is no kind of circuit."
        );
        InputException.ThrowUnless(
            Segments is null or (>= 1 and <= MostSegments),
            $"`Segments` is {Segments}, but must be from 1 to {MostSegments}."
        );
        InputException.ThrowUnless(
            Degree is null or (>= 1 and <= Highest),
            $"`Degree` is {Degree}, but must be from 1 to {Highest}."
        );
        InputException.ThrowUnless(
            IsPositive(MemoryBudget),
            $"`MemoryBudget` is {MemoryBudget}, but must be a number of megabytes above zero."
        );
        InputException.ThrowUnless(
            IsPositive(WorkBudget),
            $"`WorkBudget` is {WorkBudget}, but must be a number of billions of steps above zero."
        );
    }

    private static bool IsPositive(double value) => double.IsFinite(value) && value > 0;
}

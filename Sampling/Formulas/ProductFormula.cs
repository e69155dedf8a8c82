using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>A product formula S(x) on commuting layers, as gates exp(−i x b P).</summary>
internal sealed class ProductFormula : IFormula
{
    private readonly (int Layer, double Length)[] stages;
    private readonly double gateCount;

    // The planner weighs many formulas whose gates it never needs.
    private readonly Lazy<PauliTerm[]> gates;

    /// <summary>Suzuki's formula of this order.</summary>
    public ProductFormula(Layout layout, int order)
        : this(layout, Suzuki.OfOrder(order)) { }

    public ProductFormula(Layout layout, Scheme scheme)
    {
        Layout = layout;
        Scheme = scheme;
        stages = scheme.Stages(layout.Layers.Length);
        gateCount = stages.Sum(stage => (double)layout.Layers[stage.Layer].Length);
        gates = new Lazy<PauliTerm[]>(() => [.. EachGate()]);
        EdgeGates = scheme.Order >= 2 && stages.Length > 1 ? layout.Layers[0].Length : 0;
        Terms = [.. layout.FormulaTerms, .. layout.Omitted];
    }

    public Layout Layout { get; }

    public Scheme Scheme { get; }

    /// <summary>The order K of the formula on its own terms.</summary>
    public int Order => Scheme.Order;

    /// <summary>The lowest power of τ in the generator. Omitted terms stand in it from the start.</summary>
    public int LeadingDegree => Layout.Omitted.Length > 0 ? 0 : Order;

    public int? TrotterTerms => Layout.Omitted.Length > 0 ? Layout.FormulaTermCount : null;

    /// <summary>The part of H that is cut into segments: all but the conserved part.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>Each gate's b and P, in the order applied.</summary>
    public PauliTerm[] Gates => gates.Value;

    /// <summary>How many gates at the start are repeated at the end.</summary>
    public int EdgeGates { get; }

    /// <summary>Λ = λ + Σ|b|, the one-norm of the exponents of V = U S† per unit of time.</summary>
    public double TaylorOneNorm => Terms.Concat(EachGate()).Sum(term => Math.Abs(term.Coefficient));

    /// <summary>The rotations that apply each term for this long.</summary>
    public static PauliRotation[] Scale(IEnumerable<PauliTerm> gates, double time) =>
        [.. gates.Select(gate => new PauliRotation(gate.Pauli, gate.Coefficient * time))];

    public double Rotations(long segments) => Layout.Once.Length + EdgeGates + (segments * (gateCount - EdgeGates));

    /// <summary>An estimate of the half-steps per segment that sampled gates keep from merging.</summary>
    /// <param name="blocked">How many would be kept apart if no two sampled gates met the same one.</param>
    public double UnmergedGates(double blocked) =>
        EdgeGates == 0 ? 0 : EdgeGates * (1 - Math.Exp(-blocked / EdgeGates));

    public TrotterSchedule Schedule(Step step) =>
        new(
            Once: Scale(Layout.Once, step.Time),
            Edge: Scale(Gates[..EdgeGates], step.Length),
            Core: Scale(Gates[EdgeGates..^EdgeGates], step.Length),
            step.Segments
        );

    private IEnumerable<PauliTerm> EachGate() =>
        from stage in stages
        from term in Layout.Layers[stage.Layer]
        select term with
        {
            Coefficient = term.Coefficient * stage.Length,
        };
}

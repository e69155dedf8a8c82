using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Suzuki's formula S_K(x) on commuting layers, as gates exp(−i x b P).</summary>
internal sealed class ProductFormula : IFormula
{
    public ProductFormula(Layout layout, int order)
    {
        Layout = layout;
        Order = order;
        (int Layer, double Length)[] stages = Suzuki.Stages(layout.Layers.Length, order);
        Gates =
        [
            .. stages.SelectMany(stage =>
                layout.Layers[stage.Layer].Select(term => term with { Coefficient = term.Coefficient * stage.Length })
            ),
        ];
        EdgeGates = order >= 2 && stages.Length > 1 ? layout.Layers[0].Length : 0;
        Terms = [.. layout.Layers.SelectMany(layer => layer)];
    }

    public Layout Layout { get; }

    /// <summary>K.</summary>
    public int Order { get; }

    /// <summary>The part of H that the formula approximates.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>Each gate's b and P, in the order applied.</summary>
    public PauliTerm[] Gates { get; }

    /// <summary>How many gates at the start are repeated at the end.</summary>
    public int EdgeGates { get; }

    /// <summary>Λ = λ + Σ|b|, the one-norm of the exponents of V = U S† per unit of time.</summary>
    public double TaylorOneNorm => Terms.Concat(Gates).Sum(term => Math.Abs(term.Coefficient));

    public static PauliRotation[] Scale(IEnumerable<PauliTerm> gates, double time) =>
        [.. gates.Select(gate => new PauliRotation(gate.Pauli, gate.Coefficient * time))];

    public double Rotations(long segments) =>
        Layout.Once.Length + EdgeGates + ((double)segments * (Gates.Length - EdgeGates));

    public TrotterSchedule Schedule(Step step) =>
        new(
            Scale(Layout.Once, step.Time),
            Scale(Gates[..EdgeGates], step.Length),
            Scale(Gates[EdgeGates..^EdgeGates], step.Length),
            step.Segments
        );
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>What a layout's layers cost in T gates once they are phased. Estimates, to steer a search.</summary>
internal static class PhasedPrices
{
    // No layer is applied for this long. It only keeps round coefficients from giving Clifford angles.
    private const double AnyTime = 0.01;

    // Half-steps that merge one by one cost about this many rotations each, with those that draws keep apart.
    private const double RotationsPerMergingHalfStep = 1.3;

    // Many layouts and formulas share a layer.
    private static readonly ConditionalWeakTable<PauliTerm[], ConcurrentDictionary<int, double>> Known = [];

    public static double Of(PauliTerm[] layer, int ancillas) =>
        Known.GetOrCreateValue(layer).GetOrAdd(ancillas, _ => Compile(layer, ancillas));

    /// <summary>The layouts made ready for phasing. The likeliest stays first, and the cheapest steps follow.</summary>
    public static List<Layout> Arrange(List<Layout> layouts, int ancillas)
    {
        double PriceOfStep(Layout layout)
        {
            var formula = new ProductFormula(layout, order: 2);
            return formula.TGates(segments: 2, ancillas) - formula.TGates(segments: 1, ancillas);
        }

        List<Layout> ready = layouts.ConvertAll(layout => layout.ForPhasing(ancillas));
        return [ready[0], .. ready.Skip(1).OrderBy(PriceOfStep)];
    }

    /// <summary>The layout with its outer half-steps apart, if phasing them twice beats merging them.</summary>
    public static Layout ForPhasing(this Layout layout, int ancillas)
    {
        if (layout.Layers.Length < 2 || layout.KeepsHalfStepsApart)
        {
            return layout;
        }

        double merging = TPrices.Of(RotationsPerMergingHalfStep * layout.Layers[0].Length, toffolis: 0);
        return 2 * Of(layout.Layers[0], ancillas) < merging ? layout.Then(LayoutSteps.Apart) : layout;
    }

    private static double Compile(PauliTerm[] layer, int ancillas)
    {
        int qubits = layer.Select(term => term.Pauli.MinimumQubits).DefaultIfEmpty().Max();
        var compiler = new PhasingCompiler(qubits, ancillas);
        return PhasingCompiler.Price(compiler.Compile(ProductFormula.Scale(layer, AnyTime)));
    }
}

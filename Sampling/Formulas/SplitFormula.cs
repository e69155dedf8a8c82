using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The second-order formula on H₁, the largest terms, with the compensation between its two half-steps
/// (arXiv:2212.04566v2, the outlook's V_2(x; H_1), where each half-step has the length x/2).
/// </summary>
internal sealed class SplitFormula : IFormula
{
    private readonly PauliTerm[] once;

    // A closing half-step and the next opening one, with the layer where they meet merged.
    private readonly PauliTerm[] between;

    /// <param name="largest">How many of the layers' terms make H₁. The conserved part is exact, and is not among them.</param>
    /// <param name="keepOrder">Otherwise the longest layer goes outermost, where it costs half.</param>
    public SplitFormula(Layout layout, int largest, bool keepOrder)
    {
        once = layout.Once;
        Terms = [.. layout.Layers.SelectMany(layer => layer)];
        HashSet<PauliTerm> chosen = [.. Terms.OrderByDescending(term => Math.Abs(term.Coefficient)).Take(largest)];
        PauliTerm[][] layers =
        [
            .. layout
                .Layers.Select(layer => layer.Where(chosen.Contains).ToArray())
                .Where(layer => layer.Length > 0)
                .OrderBy(layer => keepOrder ? 0 : -layer.Length),
        ];
        Small = [.. Terms.Where(term => !chosen.Contains(term))];
        HalfStep =
        [
            .. layers.SelectMany(layer => layer).Select(term => term with { Coefficient = term.Coefficient / 2 }),
        ];
        between = new ProductFormula(new Layout([], [.. Enumerable.Reverse(layers)]), 2).Gates;
    }

    /// <summary>H₁ + H₂.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>H₂.</summary>
    public PauliTerm[] Small { get; }

    /// <summary>The b and P of the opening half-step, in the order applied. The closing one is its mirror image.</summary>
    public PauliTerm[] HalfStep { get; }

    public double Rotations(long segments) => once.Length + (2 * HalfStep.Length) + ((segments - 1.0) * between.Length);

    public TrotterSchedule Schedule(Step step) =>
        new(
            [.. ProductFormula.Scale(once, step.Time), .. ProductFormula.Scale(HalfStep, step.Length)],
            [],
            ProductFormula.Scale(between, step.Length),
            step.Segments
        )
        {
            Last = ProductFormula.Scale(Enumerable.Reverse(HalfStep), step.Length),
        };
}

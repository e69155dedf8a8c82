using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The second-order formula on H₁, the largest terms, with the compensation between its two half-steps
/// (arXiv:2212.04566v2, Sec. VI, where each half-step should have the length x/2).
/// </summary>
internal sealed class SplitFormula : IFormula
{
    // A closing half-step and the next opening one, with the layer where they meet merged.
    private readonly PauliTerm[] between;

    /// <param name="largest">How many of the layers' terms make H₁. The conserved part is not among them.</param>
    /// <param name="keepOrder">Otherwise the longest layer goes outermost, where it costs half.</param>
    public SplitFormula(Layout layout, int largest, bool keepOrder)
    {
        Layout = (layout with { Network = null }).Keeping(largest);
        Terms = [.. layout.FormulaTerms];
        PauliTerm[][] layers = keepOrder ? Layout.Layers : [.. Layout.Layers.OrderByDescending(layer => layer.Length)];
        HalfStep =
        [
            .. layers.SelectMany(layer => layer).Select(term => term with { Coefficient = term.Coefficient / 2 }),
        ];
        between = new ProductFormula(new Layout([], [.. Enumerable.Reverse(layers)]), order: 2).Gates;
    }

    /// <summary>Its omitted terms are H₂.</summary>
    public Layout Layout { get; }

    public int? TrotterTerms => HalfStep.Length;

    /// <summary>H₁ + H₂.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>
    /// The b and P of the opening half-step, in the order applied. The closing one is its mirror image.
    /// </summary>
    public PauliTerm[] HalfStep { get; }

    public double Rotations(long segments) =>
        Layout.Once.Length + (2 * HalfStep.Length) + ((segments - 1.0) * between.Length);

    public TrotterSchedule Schedule(Step step)
    {
        PauliRotation[] halfStep = ProductFormula.Scale(HalfStep, step.Length);
        PauliRotation[] opening = [.. ProductFormula.Scale(Layout.Once, step.Time), .. halfStep];
        return new TrotterSchedule(opening, Edge: [], ProductFormula.Scale(between, step.Length), step.Segments)
        {
            Last = [.. Enumerable.Reverse(halfStep)],
        };
    }
}

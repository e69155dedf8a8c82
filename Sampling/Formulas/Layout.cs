using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>A Hamiltonian arranged for a product formula.</summary>
/// <param name="Once">
/// The conserved part C: terms whose exponentials, applied once and in order, factor out of exp(−iHt).
/// </param>
/// <param name="Layers">
/// The formula's terms, outermost layer first. The terms of a layer commute with each other.
/// </param>
internal sealed record Layout(PauliTerm[] Once, PauliTerm[][] Layers)
{
    /// <summary>Terms that get no gates in the formula, and are left wholly to the compensation.</summary>
    public PauliTerm[] Omitted { get; init; } = [];

    /// <summary>A bound on ‖[C, H]‖. It is above zero where a file's coefficients cancel only to rounding.</summary>
    public double Asymmetry { get; init; }

    /// <summary>A Pauli network whose terms are those of the layers, in their order. Null when there is none.</summary>
    public PauliNetwork? Network { get; init; }

    public IEnumerable<PauliTerm> FormulaTerms => Layers.SelectMany(layer => layer);

    public int FormulaTermCount => Layers.Sum(layer => layer.Length);

    /// <summary>All of H. A Pauli may stand both in the conserved part and in the rest.</summary>
    public IEnumerable<PauliTerm> Terms => Once.Concat(FormulaTerms).Concat(Omitted);

    /// <summary>A bound on the distance from exp(−iHt) to exp(−i(H − C)t) exp(−iCt).</summary>
    public double SplittingError(double time) => Asymmetry == 0 ? 0 : Asymmetry * time * time / 2;

    /// <summary>The same layout with only this many of its largest terms in the formula.</summary>
    public Layout Keeping(int largest)
    {
        if (largest >= FormulaTermCount)
        {
            return this;
        }

        HashSet<PauliTerm> kept = [.. FormulaTerms.OrderByDescending(term => Math.Abs(term.Coefficient)).Take(largest)];
        Layout thinned = this with
        {
            Layers = [.. Layers.Select(layer => Array.FindAll(layer, kept.Contains)).Where(layer => layer.Length > 0)],
            Omitted = [.. Omitted, .. FormulaTerms.Where(term => !kept.Contains(term))],
        };
        return Network is null ? thinned : thinned.AsNetwork(Network.FinishesBlocks);
    }

    /// <summary>The same terms in the order in which a Pauli network applies them.</summary>
    public Layout AsNetwork(bool finishesBlocks)
    {
        var network = new PauliNetwork([.. Layering.ByFlips(FormulaTerms).SelectMany(layer => layer)], finishesBlocks);
        return this with { Layers = Layering.Runs(network.Terms), Network = network };
    }

    /// <summary>The layout with the same change made to every term.</summary>
    public Layout Map(Converter<PauliTerm, PauliTerm> change) =>
        this with
        {
            Once = Array.ConvertAll(Once, change),
            Layers = Array.ConvertAll(Layers, layer => Array.ConvertAll(layer, change)),
            Omitted = Array.ConvertAll(Omitted, change),
        };
}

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

    /// <summary>
    /// Whether the outer half-steps stay on their sides of a draw. They are then the same in every shot, and can be
    /// phased.
    /// </summary>
    public bool KeepsHalfStepsApart { get; init; }

    /// <summary>The steps that made it from H, which <see cref="LayoutSteps"/> can repeat.</summary>
    public string Steps { get; init; } = "";

    public IEnumerable<PauliTerm> FormulaTerms => Layers.SelectMany(layer => layer);

    public int FormulaTermCount => Layers.Sum(layer => layer.Length);

    public double FormulaOneNorm => PauliTerm.OneNorm(FormulaTerms);

    /// <summary>A bound on the distance from exp(−iHt) to exp(−i(H − C)t) exp(−iCt).</summary>
    public double SplittingError(double time) => Asymmetry == 0 ? 0 : Asymmetry * time * time / 2;

    /// <summary>All of H in one layer, whose terms need not commute yet.</summary>
    public static Layout Unarranged(PauliSum hamiltonian) => new(Once: [], Layers: [hamiltonian.Terms.ToArray()]);

    /// <summary>Changes with the terms and with their order, and is the same on every machine.</summary>
    public uint Checksum()
    {
        const uint Prime = 1_000_003;
        uint checksum = 0;
        foreach (PauliTerm[] terms in Layers.Append(Once).Append(Omitted))
        {
            checksum = terms.Aggregate(checksum + 1, (sum, term) => (sum * Prime) + (uint)term.Pauli.GetHashCode());
        }

        return checksum;
    }
}

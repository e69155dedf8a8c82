using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>A Hamiltonian arranged for a product formula.</summary>
/// <param name="Once">Terms whose exponentials, applied once and in order, factor exactly out of exp(−iHt).</param>
/// <param name="Layers">The other terms, outermost layer first. The terms of a layer commute with each other.</param>
internal sealed record Layout(PauliTerm[] Once, PauliTerm[][] Layers)
{
    /// <summary>All of H.</summary>
    public IEnumerable<PauliTerm> Terms => Once.Concat(Layers.SelectMany(layer => layer));
}

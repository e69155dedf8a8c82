using System.Numerics;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>
/// Computes a Pauli sum's image one tile at a time. A tile stays in the cache while all terms add to it.
/// </summary>
internal abstract class TileAction
{
    /// <summary>How many tiles a state has.</summary>
    public abstract int Count { get; }

    /// <summary>How many different flips the terms make. Each costs one pass.</summary>
    public abstract int Groups { get; }

    /// <summary>Adds factor · (the sum) · source to one tile of the target.</summary>
    public abstract void AddTo(Complex[] target, Complex factor, Complex[] source, int tile);

    /// <summary>One tile's share of ⟨state|sum|state⟩.</summary>
    public abstract double Expectation(Complex[] state, int tile);
}

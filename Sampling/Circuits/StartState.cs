namespace TrotterLcu.Sampling.Circuits;

/// <summary>The state that an evolution starts from: a product state, followed by any number of gates. Immutable.</summary>
public abstract class StartState
{
    private protected StartState() { }

    public int Qubits => Product.Letters.Length;

    /// <summary>The state before <see cref="Gates"/>.</summary>
    internal abstract ProductState Product { get; }

    /// <summary>Rotations and Paulis, in the order applied. Their global phase does not matter.</summary>
    internal virtual IReadOnlyList<Gate> Gates => [];
}

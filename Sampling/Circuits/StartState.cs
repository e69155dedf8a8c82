using System.Globalization;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The state that an evolution starts from: a product state, followed by any number of gates. Immutable.
/// </summary>
public abstract class StartState
{
    private protected StartState() { }

    public int Qubits => Width;

    /// <summary>A product state's letters, or a few words such as "a sum of 3 basis states".</summary>
    public virtual string Description => $"{Product.Letters} followed by {Gates.Count} gates";

    /// <summary>The qubits, for a state that knows them before it knows its gates.</summary>
    internal virtual int Width => Product.Letters.Length;

    /// <summary>The state before <see cref="Gates"/>.</summary>
    internal abstract ProductState Product { get; }

    /// <summary>Rotations and Paulis, in the order applied. Their global phase does not matter.</summary>
    internal virtual IReadOnlyList<Gate> Gates => [];

    /// <summary>The whole normalised state, up to a global phase, where it is known as a list.</summary>
    internal virtual IReadOnlyList<BasisAmplitude>? Amplitudes => null;

    /// <summary>Text that differs for any two preparations. Stored runs hash it, so it must never change.</summary>
    internal virtual string Fingerprint => string.Join(';', Gates.Select(FingerprintOf).Prepend(Product.Letters));

    // The last digits of an angle may differ between platforms, so they are left out.
    private static string FingerprintOf(Gate gate) =>
        string.Create(CultureInfo.InvariantCulture, $"{gate.Control},{gate.Pauli},{gate.Phase},{gate.Angle:G12}");
}

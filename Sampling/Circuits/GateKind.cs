namespace TrotterLcu.Sampling.Circuits;

/// <summary>What a <see cref="Gate"/> does with its Pauli string P.</summary>
public enum GateKind
{
    /// <summary>Applies i^Phase · P.</summary>
    Pauli,

    /// <summary>Applies exp(−i · Angle · P).</summary>
    Rotation,

    /// <summary>
    /// Measures P, which acts on one qubit, with the outcome +1 or −1. The qubit is then reset to |0⟩.
    /// </summary>
    Measurement,
}

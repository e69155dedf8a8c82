using TrotterLcu.Sampling.Circuits.Kinds;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>How the sampled gates enter the circuit.</summary>
public enum CircuitKind
{
    /// <summary>
    /// One ancilla in |+⟩ controls two independent draws per segment and is measured in X at the end.
    /// </summary>
    Hadamard,

    /// <summary>As <see cref="Hadamard"/>, but the ancilla is measured in X and reset after every segment.</summary>
    Reset,

    /// <summary>Sampled gates, if any, act on the state directly, and a shot carries a classical sign.</summary>
    AncillaFree,

    /// <summary>
    /// Nothing is sampled: a register of ancillas applies the whole combination, with amplitude amplification.
    /// </summary>
    Coherent,
}

/// <summary>What a host needs to know about a kind of circuit.</summary>
public static class CircuitKinds
{
    /// <summary>The kind's name in results and stored files, such as "ancilla-free".</summary>
    public static string Name(this CircuitKind kind) => kind.Shape().Name;

    /// <summary>
    /// Whether qubits are measured and reused before the circuit ends, which not every machine can do.
    /// </summary>
    public static bool MeasuresMidway(this CircuitKind kind) => kind.Shape().MeasuresMidway;

    internal static CircuitShape Shape(this CircuitKind kind) =>
        kind switch
        {
            CircuitKind.Hadamard => CircuitShape.Hadamard,
            CircuitKind.Reset => CircuitShape.Reset,
            CircuitKind.AncillaFree => CircuitShape.AncillaFree,
            CircuitKind.Coherent => CircuitShape.Coherent,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "There is no such kind of circuit."),
        };
}

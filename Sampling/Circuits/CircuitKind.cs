namespace TrotterLcu.Sampling.Circuits;

/// <summary>How the sampled gates enter the circuit.</summary>
public enum CircuitKind
{
    /// <summary>One ancilla in |+⟩ controls two independent draws per segment and is measured in X at the end.</summary>
    Hadamard,

    /// <summary>As <see cref="Hadamard"/>, but the ancilla is measured in X and reset after every segment.</summary>
    Reset,

    /// <summary>Sampled gates, if any, act on the state directly, and a shot carries a classical sign.</summary>
    AncillaFree,
}

internal static class CircuitKindNames
{
    /// <summary>The name on the command line and in results.</summary>
    public static string Name(this CircuitKind kind) => kind == CircuitKind.AncillaFree ? "ancilla-free" : kind.ToString().ToLowerInvariant();
}

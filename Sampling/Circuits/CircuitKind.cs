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

    /// <summary>Nothing is sampled: a register of ancillas applies the whole combination, with amplitude amplification.</summary>
    Coherent,
}

internal static class CircuitKinds
{
    /// <summary>The name on the command line and in results.</summary>
    public static string Name(this CircuitKind kind) =>
        kind == CircuitKind.AncillaFree ? "ancilla-free" : kind.ToString().ToLowerInvariant();

    /// <summary>Whether ancillas are measured and reused between segments.</summary>
    public static bool MeasuresMidway(this CircuitKind kind) => kind is CircuitKind.Reset or CircuitKind.Coherent;

    /// <summary>Whether one ancilla controls two draws per segment.</summary>
    public static bool ControlsDraws(this CircuitKind kind) => kind is CircuitKind.Hadamard or CircuitKind.Reset;

    /// <summary>What the ancillas' outcomes, each ±1, multiply a shot's value by. A coherent shot with a failed round counts as zero.</summary>
    public static int ShotFactor(this CircuitKind kind, ReadOnlySpan<int> ancillaOutcomes) =>
        kind == CircuitKind.Coherent
            ? (ancillaOutcomes.Contains(-1) ? 0 : 1)
            : 1 - (2 * (ancillaOutcomes.Count(-1) % 2));
}

namespace TrotterLcu.Sampling.Circuits.Kinds;

/// <summary>All that sets one <see cref="CircuitKind"/> apart from the others.</summary>
internal readonly record struct CircuitShape(string Name)
{
    public static CircuitShape Hadamard { get; } = new("hadamard") { ControlsDraws = true, EndsWithAncilla = true };

    public static CircuitShape Reset { get; } = new("reset") { ControlsDraws = true, MeasuresMidway = true };

    public static CircuitShape AncillaFree { get; } = new("ancilla-free");

    public static CircuitShape Coherent { get; } = new("coherent") { MeasuresMidway = true, Postselects = true };

    /// <summary>Whether ancillas are measured and reused between segments.</summary>
    public bool MeasuresMidway { get; private init; }

    /// <summary>Whether one ancilla, which starts in |+⟩, controls the sampled gates.</summary>
    public bool ControlsDraws { get; private init; }

    /// <summary>Whether that ancilla is still to be measured, in X, when the evolution ends.</summary>
    public bool EndsWithAncilla { get; private init; }

    /// <summary>
    /// Whether a shot counts as zero when any ancilla gives −1. Otherwise it takes the product of their outcomes.
    /// </summary>
    public bool Postselects { get; private init; }

    /// <summary>What the ancillas' outcomes, each ±1, multiply a shot's value by.</summary>
    public int ShotFactor(ReadOnlySpan<int> ancillaOutcomes)
    {
        int negatives = ancillaOutcomes.Count(-1);
        if (Postselects)
        {
            return negatives == 0 ? 1 : 0;
        }

        return negatives % 2 == 0 ? 1 : -1;
    }
}

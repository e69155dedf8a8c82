namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>What a <see cref="RotationGroup"/> does, which decides its cost and the gates that it may share.</summary>
internal enum GroupKind
{
    /// <summary>It turns amplitudes and their partners, as the factor of a <see cref="TangentGate"/>.</summary>
    Factor,

    /// <summary>It does so with phases, as one half of a <see cref="TwoBondGate"/>.</summary>
    Bond,

    /// <summary>Another rotation with no phases.</summary>
    Rotation,

    /// <summary>Its flips cancel on half of the amplitudes or more, as those of XX + YY do.</summary>
    HalfPass,

    /// <summary>A diagonal, or any other 2×2 matrix.</summary>
    Pair,

    FourByFour,
}

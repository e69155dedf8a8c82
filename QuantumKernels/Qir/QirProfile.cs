using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>What a target lets a QIR program do. Each profile allows all that the one before it does.</summary>
public enum QirProfile
{
    /// <summary>Every measurement comes last.</summary>
    Base,

    /// <summary>Qubits may be measured, reset and used again.</summary>
    AdaptiveRI,

    /// <summary>As <see cref="AdaptiveRI"/>, with floating-point arithmetic.</summary>
    AdaptiveRIF,
}

public static class QirProfileNames
{
    /// <summary>The QDK's name for the profile, which is also the one in stored files.</summary>
    public static string Name(this QirProfile profile) =>
        profile switch
        {
            QirProfile.Base => "base",
            QirProfile.AdaptiveRI => "adaptive_ri",
            QirProfile.AdaptiveRIF => "adaptive_rif",
            _ => throw new ArgumentOutOfRangeException(nameof(profile)),
        };

    /// <summary>The least that a circuit needs. Under the base profile each reset would take a fresh qubit.</summary>
    internal static QirProfile LeastProfile(this CircuitKind kind) =>
        kind.MeasuresMidway() ? QirProfile.AdaptiveRI : QirProfile.Base;
}

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>What a target lets a QIR program do.</summary>
internal enum QirProfile
{
    /// <summary>Every measurement comes last.</summary>
    Base,

    /// <summary>Qubits may be measured, reset and used again.</summary>
    AdaptiveRI,

    /// <summary>As <see cref="AdaptiveRI"/>, with floating-point arithmetic.</summary>
    AdaptiveRIF,
}

internal static class QirProfileNames
{
    /// <summary>The QDK's name, which is also ours on the command line and in files.</summary>
    public static string Name(this QirProfile profile) =>
        profile.ToString().Replace("RI", "_RI", StringComparison.Ordinal).ToLowerInvariant();
}

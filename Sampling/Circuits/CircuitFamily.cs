namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The circuits that a plan samples from. Shot s draws its segments in order from <c>new RandomStream(seed, s)</c>
/// and from nothing else, so every backend runs the same circuit for it.
/// </summary>
/// <param name="Qubits">The system's qubits, without ancillas.</param>
/// <param name="Compensation">Null when no gate is random; <paramref name="Kind"/> is then ancilla-free or coherent.</param>
internal sealed record CircuitFamily(
    int Qubits,
    CircuitKind Kind,
    TrotterSchedule Schedule,
    ICompensation? Compensation
)
{
    /// <summary>What follows each segment of a coherent circuit.</summary>
    public BlockEncoding? Block { get; init; }

    public int Ancillas => Block?.Ancillas ?? (Kind.ControlsDraws() ? 1 : 0);
}

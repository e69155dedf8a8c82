using TrotterLcu.Sampling.Circuits.Compilation;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The fixed gates of a circuit, each list in the order applied: <paramref name="Once"/>, then per segment
/// <paramref name="Edge"/>, <paramref name="Core"/>, <paramref name="Edge"/> and that segment's sampled gates.
/// </summary>
/// <param name="Once">The part of H that commutes with all the rest, over the whole time.</param>
/// <param name="Edge">
/// The half-steps that open and close a symmetric formula; they commute with each other. One that also commutes with
/// the sampled gates between two segments is applied there once, with twice its angle, after those gates.
/// </param>
/// <param name="Segments">ν, at least 1.</param>
internal sealed record TrotterSchedule(PauliRotation[] Once, PauliRotation[] Edge, PauliRotation[] Core, long Segments)
{
    /// <summary>
    /// The half-step that ends a formula whose draws lie in the middle of its steps; otherwise empty. Such a formula
    /// has no edge, and its first segment has no core, because <see cref="Once"/> ends with the opening half-step.
    /// </summary>
    public PauliRotation[] Last { get; init; } = [];

    /// <summary>The core as a Pauli network, where the formula has one. Only circuits that save CNOTs use it.</summary>
    public CompiledGate[]? Network { get; init; }

    /// <summary>Whether the draws lie between the two halves of a step, rather than after it.</summary>
    public bool DrawsMidStep => Last.Length > 0;

    /// <summary>The same circuit with no half-steps merged.</summary>
    public TrotterSchedule Unmerged() => this with { Edge = [], Core = [.. Edge, .. Core, .. Edge] };

    /// <summary>The schedule with the same change made to each of its lists.</summary>
    public TrotterSchedule Map(Func<PauliRotation[], PauliRotation[]> change) =>
        new(change(Once), change(Edge), change(Core), Segments) { Last = change(Last) };
}

using TrotterLcu.Sampling.Circuits.Compilation;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The fixed gates of a stretch, each list in the order applied: <paramref name="Once"/>, then per segment
/// <paramref name="Edge"/>, <paramref name="Core"/>, <see cref="ClosingEdge"/> and that segment's sampled gates.
/// </summary>
/// <param name="Once">The part of H that commutes with all the rest, over the whole time.</param>
/// <param name="Edge">
/// The half-steps that open and close a symmetric formula; they commute with each other. One that also commutes with
/// the sampled gates between two segments is applied there once, with both angles, after those gates.
/// </param>
/// <param name="Segments">ν, at least 1.</param>
internal sealed record TrotterSchedule(PauliRotation[] Once, PauliRotation[] Edge, PauliRotation[] Core, long Segments)
{
    /// <summary>The Paulis of <see cref="Edge"/>, in its order. Their angles are the same too, unless set.</summary>
    public PauliRotation[] ClosingEdge
    {
        get => field ?? Edge;
        init;
    }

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
    public TrotterSchedule Unmerged() =>
        new(Once, [], [.. Edge, .. Core, .. ClosingEdge], Segments) { Last = Last, Network = Network };

    /// <summary>This many steps, each longer by a factor. Not for a formula that draws mid-step.</summary>
    public TrotterSchedule WithSteps(double factor, long segments)
    {
        PauliRotation[] Scaled(PauliRotation[] gates) => Array.ConvertAll(gates, gate => gate.Scaled(factor));
        CompiledGate ScaledIfRotation(CompiledGate gate) =>
            gate.Kind == CompiledGate.Role.Rotation ? gate with { Angle = factor * gate.Angle } : gate;

        return new TrotterSchedule(Once, Scaled(Edge), Scaled(Core), segments)
        {
            ClosingEdge = Scaled(ClosingEdge),
            Network = Network is null ? null : Array.ConvertAll(Network, ScaledIfRotation),
        };
    }
}

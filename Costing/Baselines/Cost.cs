using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Baselines;

/// <summary>What any algorithm takes for one evolution.</summary>
/// <param name="Steps">Segments, draws or queries.</param>
/// <param name="Gates">Per shot.</param>
internal sealed record Cost(double Steps, GateCount Gates, int Qubits)
{
    /// <summary>μ⁴.</summary>
    public double ShotOverhead { get; init; } = 1;

    /// <summary>The order of the product formula, where the planner or a search chose one.</summary>
    public int? Order { get; init; }

    /// <summary>Rotations per shot, with Toffolis counted by their T gates.</summary>
    public double Depth(Synthesis synthesis) =>
        Gates.Rotations + (synthesis.TGates(Gates with { Rotations = 0 }) / synthesis.TGatesPerRotation);

    /// <summary>The same for all the shots that a given precision takes, per shot of an algorithm with no overhead.</summary>
    public double Total(Synthesis synthesis) => Depth(synthesis) * ShotOverhead;
}

using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>What an algorithm takes for one evolution. Gates are means per shot.</summary>
public sealed record Cost
{
    internal Cost(double steps, GateCount gates, int qubits)
    {
        Steps = steps;
        Gates = gates;
        Qubits = qubits;
    }

    /// <summary>Segments, draws or queries.</summary>
    public double Steps { get; }

    public double Rotations => Gates.Rotations;

    public double Cnots => Gates.Cnots;

    public double Toffolis => Gates.Toffolis;

    /// <summary>With the ancillas.</summary>
    public int Qubits { get; }

    /// <summary>μ⁴, the factor on the shots that a given precision takes.</summary>
    public double ShotOverhead { get; internal init; } = 1;

    /// <summary>Whether the shot overhead and the gates come from a seeded sample, as they do for clusters.</summary>
    public bool OverheadIsEstimated { get; internal init; }

    /// <summary>The order of the product formula, where the planner or a search chose one.</summary>
    public int? Order { get; internal init; }

    /// <summary>The name of that formula.</summary>
    public string? Formula { get; internal init; }

    internal GateCount Gates { get; init; }

    public double TGates(Synthesis synthesis)
    {
        ArgumentNullException.ThrowIfNull(synthesis);
        return synthesis.TGates(Gates);
    }

    /// <summary>Rotations per shot, with Toffolis counted by their T gates.</summary>
    public double Depth(Synthesis synthesis)
    {
        ArgumentNullException.ThrowIfNull(synthesis);
        return Rotations + (Synthesis.TGatesPerToffoli * Toffolis / synthesis.TGatesPerRotation);
    }

    /// <summary>The depth times the shot overhead.</summary>
    public double Total(Synthesis synthesis) => Depth(synthesis) * ShotOverhead;
}

using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Planning;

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
    public int Qubits { get; internal init; }

    /// <summary>μ⁴, the factor on the shots that a given precision takes.</summary>
    public double ShotOverhead { get; internal init; } = 1;

    /// <summary>Whether the shot overhead and the gates come from a seeded sample, as they do for clusters.</summary>
    public bool OverheadIsEstimated { get; internal init; }

    /// <summary>The order of the product formula, where the planner or a search chose one.</summary>
    public int? Order { get; internal init; }

    /// <summary>The name of that formula.</summary>
    public string? Formula { get; internal init; }

    internal GateCount Gates { get; init; }

    /// <summary>In a comparison of T gates, the synthesis that this row's share of ε pays for.</summary>
    internal Synthesis? OwnSynthesis { get; init; }

    /// <param name="synthesis">Unused in a comparison of T gates, where each row has its own accuracy.</param>
    public double TGates(Synthesis synthesis)
    {
        ArgumentNullException.ThrowIfNull(synthesis);
        return (OwnSynthesis ?? synthesis).TGates(Gates);
    }

    /// <summary>
    /// Rotations per shot, with Toffolis counted by their T gates. In a comparison of T gates, the T gates per shot.
    /// </summary>
    public double Depth(Synthesis synthesis)
    {
        ArgumentNullException.ThrowIfNull(synthesis);
        return OwnSynthesis?.TGates(Gates) ?? Rotations + (TPrices.Toffoli * Toffolis / synthesis.TGatesPerRotation);
    }

    /// <summary>The depth times the shot overhead.</summary>
    public double Total(Synthesis synthesis) => Depth(synthesis) * ShotOverhead;

    /// <summary>The same row, which has no shot overhead, with this much of ε for synthesis if that is any.</summary>
    internal Cost Synthesised(double error)
    {
        var share = new SynthesisShare(error, Gates.GeneralRotations, Gates.ExactTGates);
        return error > 0 ? this with { OwnSynthesis = Synthesis.Of(share, mu: 1) } : this;
    }
}

using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>Some gates added up. Immutable.</summary>
public sealed class GateTotals
{
    internal GateTotals(GateCount gates, Synthesis synthesis)
        : this(gates, synthesis.TGates(gates)) { }

    internal GateTotals(GateCount gates, double tGates)
    {
        Rotations = gates.Rotations;
        Cnots = gates.Cnots;
        Toffolis = gates.Toffolis;
        TGates = tGates;
    }

    public double Rotations { get; }

    public double Cnots { get; }

    public double Toffolis { get; }

    /// <summary>What the rotations and Toffolis compile to.</summary>
    public double TGates { get; }
}

using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// What the evolution of one shot takes before error correction. Counts are exact for the fixed gates, and seeded
/// estimates for the sampled ones. Depths are estimates, on the plan's couplings. Immutable.
/// </summary>
public sealed class LogicalCost
{
    internal LogicalCost(CircuitFamily circuits, Synthesis synthesis, CancellationToken cancellation = default)
    {
        GateCount mean = GateCounter.Mean(circuits);
        Spread Count(Func<GateCount, double> figure) =>
            new(figure(mean), GateCounter.StandardDeviation(circuits, figure));
        Qubits = circuits.Qubits + circuits.Ancillas;
        Rotations = Count(gates => gates.Rotations);
        Cnots = Count(gates => gates.Cnots);
        Toffolis = Count(gates => gates.Toffolis);
        TGates = Count(synthesis.TGates);

        var walk = new CircuitDepth(
            circuits,
            gates => gates.Total,
            gates => gates.Rotations,
            synthesis.TGates,
            Synthesis.GeneralRotations
        );
        Spread[] depths = walk.Measure(cancellation);
        (Depth, RotationDepth, TDepth, GeneralRotationDepth) = (depths[0], depths[1], depths[2], depths[3]);
    }

    /// <summary>With the ancillas.</summary>
    public int Qubits { get; }

    /// <summary>By any angle, a Clifford angle included.</summary>
    public Spread Rotations { get; }

    public Spread Cnots { get; }

    public Spread Toffolis { get; }

    /// <summary>What the rotations and Toffolis compile to.</summary>
    public Spread TGates { get; }

    /// <summary>Layers of rotations, CNOTs and Toffolis.</summary>
    public Spread Depth { get; }

    /// <summary>Layers of rotations alone.</summary>
    public Spread RotationDepth { get; }

    /// <summary>Layers of T gates.</summary>
    public Spread TDepth { get; }

    /// <summary>Layers of the rotations that need synthesis.</summary>
    internal Spread GeneralRotationDepth { get; }
}

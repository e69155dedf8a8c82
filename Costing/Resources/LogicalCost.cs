using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>What one shot takes before error correction.</summary>
/// <param name="Depth">Layers of rotations, CNOTs and Toffolis.</param>
/// <param name="RotationDepth">Layers of rotations alone.</param>
/// <param name="TDepth">Layers of T gates.</param>
internal sealed record LogicalCost(
    int Qubits,
    Spread Rotations,
    Spread Cnots,
    Spread Toffolis,
    Spread TGates,
    Spread Depth,
    Spread RotationDepth,
    Spread TDepth
)
{
    public static LogicalCost Of(CircuitFamily circuits, Synthesis synthesis)
    {
        GateCount mean = GateCounter.Mean(circuits);
        Spread Count(Func<GateCount, double> figure) =>
            new(figure(mean), GateCounter.StandardDeviation(circuits, figure));
        Spread Layers(Func<GateCount, double> duration) => new CircuitDepth(circuits, duration).Measure();
        return new LogicalCost(
            circuits.Qubits + circuits.Ancillas,
            Count(gates => gates.Rotations),
            Count(gates => gates.Cnots),
            Count(gates => gates.Toffolis),
            Count(synthesis.TGates),
            Layers(gates => gates.Rotations + gates.Cnots + gates.Toffolis),
            Layers(gates => gates.Rotations),
            Layers(synthesis.TGates)
        );
    }
}

using MathNet.Numerics.Statistics;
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
        GateCount[] segments =
        [
            .. GateCounter
                .Survey(circuits)
                .Select(draw => draw.Sampled + (circuits.Schedule.Segments > 1 ? draw.Unmerged : default)),
        ];

        // Segments are drawn independently, so their variances add.
        Spread Count(Func<GateCount, double> figure) =>
            new(
                figure(mean),
                segments.Length < 2 ? 0 : Math.Sqrt(circuits.Schedule.Segments * segments.Select(figure).Variance())
            );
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

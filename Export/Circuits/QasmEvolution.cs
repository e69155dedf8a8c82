using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Circuits;

/// <summary>
/// A planned evolution as OpenQASM programs, one for each draw, to be placed within circuits of your own. They prepare
/// no state, and measure only their ancillas, which follow the system's qubits. Immutable.
/// </summary>
public sealed class QasmEvolution
{
    private readonly CircuitFamily circuits;

    /// <param name="options">
    /// Only its <see cref="ExportOptions.Circuits"/> and <see cref="ExportOptions.Seed"/> are used.
    /// </param>
    /// <exception cref="InputException">The draws are too few to stand for the evolution, or too long.</exception>
    public QasmEvolution(Plan plan, ExportOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        Exporter.RequireWritable(plan, options.Circuits);
        circuits = plan.Circuits;
        Seed = options.Seed ?? RunOptions.DrawSeed();

        double[] weights = new double[circuits.IsSampled ? options.Circuits : 1];
        for (int draw = 0; draw < weights.Length; draw++)
        {
            weights[draw] = Math.Pow(plan.Summary.LcuOneNorm, 2) * Drawn(draw).Identity(cancellation).Weight;
        }

        Weights = weights.AsReadOnly();
    }

    public ulong Seed { get; }

    /// <summary>
    /// Each draw's signed weight, with μ² included. A plan with nothing random has one draw. A shot's weight changes
    /// sign for each bit of the program that is 1; in a coherent circuit such a bit makes it zero.
    /// </summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>Writes one draw, gate by gate.</summary>
    /// <param name="format">One of the three dialects of OpenQASM.</param>
    public void WriteTo(TextWriter output, int draw, CircuitFormat format, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentOutOfRangeException.ThrowIfNegative(draw);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(draw, Weights.Count);
        if (format is CircuitFormat.Qir or CircuitFormat.QSharp)
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "The format must be a dialect of OpenQASM.");
        }

        var circuit = new HardwareCircuit(Drawn(draw), circuits.Kind.LeastProfile(), cancellation: cancellation);
        CompiledCircuit.Write(circuit, output, format, cancellation);
    }

    private DrawnCircuit Drawn(int draw) =>
        new(circuits, circuits.MeasuredEvolution(), new RandomStream(CircuitSet.Stream(Seed, 0, 0), draw));
}

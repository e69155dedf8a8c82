using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>Draws one sampled segment as text, from the gates that the QDK traces in the Q# operations.</summary>
public static class CircuitDiagram
{
    private const int MostQubits = 16;
    private const int MostGates = 1000;
    private const int ShotsTried = 1000;

    private const string Trace = """
        ([sources, profile]) => qdk.get_circuit(program(sources, profile), undefined,
            { generationMethod: "classicalEval", maxOperations: 100000, sourceLocations: false, groupByScope: false })
        """;

    /// <summary>Refuses a register that is too wide to draw, so that a caller need not wait for its plan.</summary>
    /// <exception cref="InputException">There are no qubits, or too many.</exception>
    public static void RequireDrawable(int qubits)
    {
        if (qubits is 0 or > MostQubits)
        {
            throw new InputException(
                $"A drawing takes 1 to {MostQubits} qubits, ancillas included, but this circuit has {qubits}."
            );
        }
    }

    /// <summary>One segment, with sampled gates if a draw has any. R(θ) stands for exp(−iθP/2).</summary>
    /// <param name="width">The most characters in a line. A longer circuit goes on below.</param>
    /// <exception cref="InputException">The segment has too many qubits or gates.</exception>
    public static string Draw(Plan plan, int width, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        CircuitFamily segment = plan.Circuits.FirstSegment();
        RequireDrawable(segment.Qubits + segment.Ancillas);
        int shot = Enumerable.Range(0, ShotsTried).FirstOrDefault(shot => HasSampledGate(segment, shot));
        GateCount gates = GateCounter.Count(segment, seed: 0, shot);
        long count = (long)gates.Total;
        if (count > MostGates)
        {
            throw new InputException(
                $"A drawing takes a segment of up to {MostGates} gates, but this one has {count}. "
                    + "Use fewer qubits or a lower `Order`."
            );
        }

        var program = new QSharpProgram(segment, ProductState.Parse("zero", segment.Qubits), seed: 0, shot, count: 1);
        JsonArray sources = QdkEngine.Library();
        sources.Add(new JsonArray("Main.qs", program.EntryPoint(PauliString.Identity)));

        // The QDK cannot draw a gate that depends on a measurement, so phasing is drawn as it is compiled to QIR.
        string profile = segment.HasPhasing ? "adaptive_ri" : "unrestricted";
        using var engine = new QdkEngine(0);
        JsonNode traced = engine.Call(Trace, new JsonArray(sources, profile), cancellation);
        return new WireDiagram(traced, segment.Qubits).ToText(width);
    }

    private static bool HasSampledGate(CircuitFamily circuits, int shot) =>
        circuits
            .Evolution()
            .Draws(new RandomStream(0, shot))
            .Any(draw => draw.Gates.Any(gate => !gate.Pauli.IsIdentity));
}

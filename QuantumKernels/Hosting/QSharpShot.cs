using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>What the QDK's simulator gave for one circuit.</summary>
/// <param name="Outcomes">±1 for each measurement of the ancilla, then for each qubit of the basis.</param>
/// <param name="Amplitudes">When there was no basis: the state, with qubit q at bit q and the ancilla highest.</param>
internal sealed record QSharpShot(double Weight, int[] Outcomes, Complex[] Amplitudes)
{
    /// <summary>Runs the program on a fresh engine, whose outcomes the seed fixes.</summary>
    public static List<QSharpShot> RunAll(
        QSharpProgram program,
        PauliString? basis,
        ulong seed,
        CancellationToken cancellation = default
    )
    {
        using var engine = new QdkEngine(seed);
        var shots = new List<QSharpShot>();
        Complex[] amplitudes = [];
        foreach (JsonNode? reported in engine.Run(program.Batch(basis), QdkEngine.Library(), cancellation))
        {
            if (reported!["state"] is JsonObject state)
            {
                amplitudes = ReadState(state);
                continue;
            }

            string[] results = ((string)reported["message"]!).Split(
                ['[', ']', ',', ' '],
                StringSplitOptions.RemoveEmptyEntries
            );
            shots.Add(
                new QSharpShot(
                    program.Weights[shots.Count],
                    [.. results.Select(result => result == "One" ? -1 : 1)],
                    amplitudes
                )
            );
        }

        return shots;
    }

    // A label such as |011⟩ has the first qubit leftmost.
    private static Complex[] ReadState(JsonObject state)
    {
        var amplitudes = new Complex[1 << state.First().Key.Count(char.IsDigit)];
        foreach ((string label, JsonNode? value) in state)
        {
            amplitudes[label.Where(char.IsDigit).Select((bit, qubit) => (bit - '0') << qubit).Sum()] = new Complex(
                (double)value![0]!,
                (double)value[1]!
            );
        }

        return amplitudes;
    }
}

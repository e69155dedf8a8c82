using System.Text.Json.Nodes;
using TrotterLcu.Export.Counts;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Tests.AzureQuantum.Fakes;

/// <summary>A job that runs the QIR which was uploaded for it.</summary>
internal sealed class FakeJob(int index, string target, QirCircuit circuit, long shots)
{
    public int Index => index;

    public long Requested => shots;

    /// <summary>The statuses that the coming reads will give; the last one stays.</summary>
    public Queue<string> Statuses { get; set; } = new(["Queued", "Completed"]);

    /// <summary>The hash of the uploaded QIR.</summary>
    public string? Sha256 { get; init; }

    public bool SamplesWithNoise { get; init; }

    public JsonObject? ErrorData { get; set; }

    /// <summary>Changes the shots before they are stored.</summary>
    public Action<JsonArray>? Spoil { get; set; }

    public string Advance() => Statuses.Count > 1 ? Statuses.Dequeue() : Statuses.Peek();

    public string Output()
    {
        // The ideal simulator's probabilities are stood in for by many shots, and it returns runs of equal values.
        long taken = target == "ionq.simulator" && !SamplesWithNoise ? 40_000 : shots;
        IEnumerable<string> outcomes = target.EndsWith("sc", StringComparison.Ordinal)
            ? Enumerable.Repeat(new string('0', circuit.Outputs.Count), (int)shots)
            : Rehearsal
                .Run(circuit, taken, new RandomStream(11, index))
                .Counts.SelectMany(row =>
                    Enumerable.Repeat(row.Key, (int)Math.Round((double)row.Value * shots / taken))
                );
        JsonArray list =
        [
            .. outcomes.Select(bits => new JsonArray([.. bits.Select(bit => JsonValue.Create(bit - '0'))])),
        ];
        Spoil?.Invoke(list);
        return new JsonObject
        {
            ["DataFormat"] = "microsoft.quantum-results.v2",
            ["Results"] = new JsonArray(new JsonObject { ["Histogram"] = new JsonArray(), ["Shots"] = list }),
        }.ToJsonString();
    }
}

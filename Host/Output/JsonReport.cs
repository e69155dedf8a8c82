using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Results as JSON. The keys are a contract: add to them, but never rename or remove one.</summary>
internal static class JsonReport
{
    public const int Schema = StoredJson.Schema;

    /// <summary>A value's properties, with their names as keys.</summary>
    public static JsonObject Of<T>(T value) => JsonSerializer.SerializeToNode(value, StoredJson.Options)!.AsObject();

    /// <summary>What every document starts with.</summary>
    public static JsonObject Document(PauliSum hamiltonian) =>
        new()
        {
            ["schema"] = Schema,
            ["version"] = StoredJson.Version,
            ["problem"] = Of(ProblemFigures.Of(hamiltonian)),
        };

    public static JsonObject Plan(PauliSum hamiltonian, double time, Plan plan)
    {
        JsonObject document = Document(hamiltonian);
        document["time"] = time;
        document["plan"] = StoredJson.Of(plan.Summary);
        document["runnersUp"] = new JsonArray([.. plan.RunnersUp.Select(StoredJson.Of)]);
        document["notes"] = new JsonArray([.. plan.Notes.Select(note => JsonValue.Create(Flags.Translate(note)))]);
        return document;
    }
}

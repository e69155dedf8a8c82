using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Results as JSON. The keys are a contract: add to them, but never rename or remove one.</summary>
internal static class JsonReport
{
    public const int Schema = StoredJson.Schema;

    /// <summary>A value's properties, with their names as keys.</summary>
    public static JsonObject Of<T>(T value) => JsonSerializer.SerializeToNode(value, StoredJson.Options)!.AsObject();

    public static JsonNode? List<T>(IEnumerable<T>? values) =>
        JsonSerializer.SerializeToNode(values, StoredJson.Options);

    /// <summary>Notes or warnings, in the command line's words.</summary>
    public static JsonNode? Sentences(IEnumerable<string> sentences) => List(sentences.Select(Flags.Translate));

    /// <summary>What every document starts with.</summary>
    public static JsonObject Document(ProblemFigures problem) =>
        new()
        {
            ["schema"] = Schema,
            ["version"] = StoredJson.Version,
            ["problem"] = Of(problem),
        };

    public static JsonObject Plan(Plan plan)
    {
        JsonObject document = Document(ProblemFigures.Of(plan.Hamiltonian));
        document["time"] = plan.Time;
        document["plan"] = StoredJson.Of(plan.Summary);
        document["runnersUp"] = List(plan.RunnersUp.Select(StoredJson.Of));
        document["notes"] = Sentences(plan.Notes);
        return document;
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Stored;

/// <summary>The planner's options as checkpoints and ledgers record them.</summary>
internal static class StoredOptions
{
    private static readonly JsonSerializerOptions Settings = new(StoredJson.Options)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static JsonObject All(PlanOptions options) => JsonSerializer.SerializeToNode(options, Settings)!.AsObject();

    /// <summary>Leaving out the defaults keeps the record the same when a later release adds an option.</summary>
    public static JsonObject ChangedFromDefaults(PlanOptions options)
    {
        JsonObject changed = All(options);
        foreach ((string key, JsonNode? usual) in All(new PlanOptions()))
        {
            if (JsonNode.DeepEquals(changed[key], usual))
            {
                changed.Remove(key);
            }
        }

        return changed;
    }
}

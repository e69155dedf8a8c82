using System.Text.Json;
using System.Text.Json.Nodes;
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
        Of(
            new
            {
                Schema,
                StoredJson.Version,
                Problem = ProblemFigures.Of(hamiltonian),
            }
        );

    public static JsonObject Plan(PauliSum hamiltonian, double time, Plan plan) =>
        Of(
            new
            {
                Schema,
                StoredJson.Version,
                Problem = ProblemFigures.Of(hamiltonian),
                Time = time,
                Plan = StoredPlan.Of(plan.Summary),
                RunnersUp = plan.RunnersUp.Select(StoredPlan.Of),
                plan.Notes,
            }
        );
}

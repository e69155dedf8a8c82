using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Output;

/// <summary>Results as JSON. The keys are a contract: add to them, but never rename or remove one.</summary>
internal static class JsonReport
{
    public const int Schema = 1;

    /// <summary>What every document starts with.</summary>
    public static JsonObject Document(PauliSum hamiltonian) => new()
    {
        ["schema"] = Schema,
        ["version"] = typeof(JsonReport).Assembly.GetName().Version?.ToString(3),
        ["problem"] = new JsonObject
        {
            ["qubits"] = hamiltonian.Qubits,
            ["terms"] = hamiltonian.Terms.Length,
            ["oneNorm"] = hamiltonian.OneNorm,
            ["identity"] = hamiltonian.Identity,
        },
    };

    public static JsonObject Plan(PauliSum hamiltonian, double time, Plan plan)
    {
        JsonObject document = Document(hamiltonian);
        document["time"] = time;
        document["plan"] = Summary(plan.Summary);
        document["runnersUp"] = new JsonArray([.. plan.RunnersUp.Select(Summary)]);
        document["notes"] = Notes(plan.Notes);
        return document;
    }

    public static JsonObject Run(PauliSum hamiltonian, string state, RunOptions options, RunResult result)
    {
        JsonObject document = Document(hamiltonian);
        document["seed"] = result.Seed;
        document["state"] = state;
        document["backend"] = options.Backend;
        document["readout"] = options.Readout.ToString().ToLowerInvariant();
        document["hoeffdingAccuracy"] = result.HoeffdingAccuracy;
        document["points"] = new JsonArray([.. result.Points.Select(point => new JsonObject
        {
            ["time"] = point.Time,
            ["plan"] = Summary(point.Plan),
            ["observables"] = new JsonArray([.. point.Observables.Select(Estimate)]),
        })]);
        document["notes"] = Notes(result.Notes);
        return document;
    }

    private static JsonArray Notes(IEnumerable<string> notes) => new([.. notes.Select(note => JsonValue.Create(note))]);

    private static JsonObject Summary(PlanSummary plan) => new()
    {
        ["method"] = plan.Method,
        ["order"] = plan.Order,
        ["circuit"] = plan.Circuit.Name(),
        ["degree"] = plan.Degree,
        ["segments"] = plan.Segments,
        ["mu"] = plan.LcuOneNorm,
        ["shotOverhead"] = plan.ShotOverhead,
        ["errorBound"] = plan.ErrorBound,
        ["qubits"] = plan.Qubits,
        ["rotations"] = plan.Rotations,
        ["cnots"] = plan.Cnots,
        ["toffolis"] = plan.Toffolis,
        ["ancillas"] = plan.Ancillas,
        ["successProbability"] = plan.SuccessProbability,
        ["trotterTerms"] = plan.TrotterTerms,
    };

    private static JsonObject Estimate(ObservableEstimate observable)
    {
        var json = new JsonObject
        {
            ["name"] = observable.Name,
            ["estimate"] = observable.Estimate,
            ["standardError"] = observable.StandardError,
            ["biasBound"] = observable.BiasBound,
            ["shots"] = observable.Shots,
            ["groups"] = observable.Groups,
            ["hoeffdingShots"] = observable.HoeffdingShots,
        };
        if (observable.Exact is double exact)
        {
            json["exact"] = exact;
        }

        return json;
    }
}

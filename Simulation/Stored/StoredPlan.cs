using System.Text.Json;
using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// A plan's figures under their JSON keys. Add to them, with a default, but never rename or remove one.
/// </summary>
internal sealed record StoredPlan(
    string Method,
    int Order,
    string Circuit,
    int Degree,
    long Segments,
    double Mu,
    double ShotOverhead,
    double ErrorBound,
    int Qubits,
    double Rotations,
    double Cnots,
    double Toffolis,
    int Ancillas,
    double SuccessProbability,
    int? TrotterTerms,
    string? Formula = null,
    bool OverheadIsEstimated = false,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Recipe? Recipe = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? TGates = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SynthesisShare? Synthesis = null
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ConeFigures? LightCone { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? TwoQubitDepth { get; init; }

    public static StoredPlan Of(PlanSummary plan) =>
        new(
            plan.Method,
            plan.Order,
            plan.Circuit.Name(),
            plan.Degree,
            plan.Segments,
            plan.LcuOneNorm,
            plan.ShotOverhead,
            plan.ErrorBound,
            plan.Qubits,
            plan.Rotations,
            plan.Cnots,
            plan.Toffolis,
            plan.Ancillas,
            plan.SuccessProbability,
            plan.TrotterTerms,
            plan.Formula,
            plan.OverheadIsEstimated,
            plan.Recipe,
            plan.TGates,
            plan.Synthesis
        )
        {
            LightCone = plan.LightCone,
            TwoQubitDepth = plan.TwoQubitDepth,
        };

    /// <exception cref="JsonException">The circuit is unknown.</exception>
    public PlanSummary Summary()
    {
        Dictionary<string, CircuitKind> kinds = Enum.GetValues<CircuitKind>().ToDictionary(known => known.Name());
        if (!kinds.TryGetValue(Circuit, out CircuitKind kind))
        {
            throw new JsonException($"The circuit '{Circuit}' is unknown.");
        }

        return new PlanSummary(Method, Order, kind, Degree, Segments, Mu, ErrorBound, Qubits, Rotations, Cnots)
        {
            Toffolis = Toffolis,
            Ancillas = Ancillas,
            SuccessProbability = SuccessProbability,
            TrotterTerms = TrotterTerms,
            Formula = Formula,
            OverheadIsEstimated = OverheadIsEstimated,
            Recipe = Recipe,
            LightCone = LightCone,
            TwoQubitDepth = TwoQubitDepth,
            Synthesis = Synthesis,
        };
    }
}

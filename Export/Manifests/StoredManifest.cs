using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Manifests;

/// <summary>
/// A manifest under the keys of its file. Add keys, with a default, but never rename or remove one. A manifest
/// of one time has <see cref="Time"/>, <see cref="Plan"/> and <see cref="Sampled"/>; a series has
/// <see cref="Points"/> instead.
/// </summary>
internal sealed record StoredManifest
{
    public const int FirstSchema = 1;

    /// <summary>
    /// Release 0.1.0 would ignore a draw's weight and give a wrong estimate, but it refuses this schema.
    /// </summary>
    public const int SeriesOrWeightsSchema = 2;

    /// <summary>
    /// Circuits of one time come from several plans, or an observable differs from one time to the next. Release 0.2.0
    /// would see neither.
    /// </summary>
    public const int MixedOrDrivenSchema = 3;

    public required int Schema { get; init; }

    public required string Version { get; init; }

    public required ProblemFigures Problem { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Time { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonObject? Plan { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StoredPoint[]? Points { get; init; }

    public required ulong Seed { get; init; }

    public required string State { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Sampled { get; init; }

    public required string Profile { get; init; }

    public GateSet GateSet { get; init; }

    public required StoredObservable[] Observables { get; init; }

    public required StoredGroup[] Groups { get; init; }

    public required ManifestCircuit[] Circuits { get; init; }

    /// <summary>The times, in whichever way the file holds them. Empty if it holds none.</summary>
    public StoredPoint[] AllPoints()
    {
        if (Time is double time && Plan is not null && Sampled is bool sampled)
        {
            double[] bounds = [.. Observables.Select(observable => observable.BiasBound).OfType<double>()];
            return [new StoredPoint(time, Plan, sampled, bounds)];
        }

        return Points ?? [];
    }

    /// <summary>The inverse of <see cref="AllPoints"/>.</summary>
    public StoredManifest WithPoints(StoredPoint[] points)
    {
        StoredPoint? only = points.Length == 1 ? points[0] : null;
        return this with
        {
            Time = only?.Time,
            Plan = only?.Plan,
            Sampled = only?.Sampled,
            Points = only is null ? points : null,
            Observables =
            [
                .. Observables.Select((observable, k) => observable with { BiasBound = only?.BiasBounds[k] }),
            ],
        };
    }

    /// <summary>Null when <see cref="Profile"/> names none.</summary>
    public QirProfile? KnownProfile() =>
        Enum.GetValues<QirProfile>().Cast<QirProfile?>().FirstOrDefault(known => known!.Value.Name() == Profile);

    /// <summary>Whether every index points at something, as it may not in a file that was edited.</summary>
    public bool IsConsistent()
    {
        if (Schema is < FirstSchema or > MixedOrDrivenSchema || KnownProfile() is null || Observables.Contains(null))
        {
            return false;
        }

        StoredPoint[] points = AllPoints();
        return points.All(point => point?.BiasBounds.Length == Observables.Length && point.HasWholePlan())
            && Groups.All(group => group?.IsConsistent(Observables.Length) == true)
            && points.All(HasFittingTerms)
            && Circuits.Length > 0
            && Circuits.All(circuit => IsConsistent(circuit, points.Length))
            && Circuits.DistinctBy(circuit => circuit.Name).Count() == Circuits.Length
            && Circuits.DistinctBy(circuit => (circuit.Point, circuit.Group)).Count() == points.Length * Groups.Length;
    }

    private bool HasFittingTerms(StoredPoint point)
    {
        bool Fits(StoredGroup? own, StoredGroup common) =>
            own?.IsConsistent(Observables.Length) == true && own.Qubits.SequenceEqual(common.Qubits);

        StoredGroup[] groups = point.Groups ?? Groups;
        return groups.Length == Groups.Length
            && groups.Zip(Groups, Fits).All(fits => fits)
            && (point.Identities?.Length ?? Observables.Length) == Observables.Length;
    }

    private bool IsConsistent(ManifestCircuit? circuit, int points) =>
        circuit is { Point: >= 0, Group: >= 0, Shots: > 0, Sign: 1 or -1, AncillaBits: >= 0 }
        && circuit is { Draws: > 0 } or { Draws: 0, EarlierKind: not null }
        && circuit.Point < points
        && circuit.Group < Groups.Length
        && circuit.Sign * circuit.DrawWeight >= 0
        && circuit.Bits == circuit.AncillaBits + Groups[circuit.Group].Qubits.Length;
}

/// <param name="Identity">The identity's coefficient, which is added exactly.</param>
/// <param name="BiasBound">Null in a series, where each time has its own.</param>
internal sealed record StoredObservable(
    string Name,
    double Identity,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? BiasBound = null
);

/// <param name="Plan">Kept as it was read, so that saving a ledger again changes none of its keys.</param>
/// <param name="BiasBounds">One for each observable.</param>
internal sealed record StoredPoint(double Time, JsonObject Plan, bool Sampled, double[] BiasBounds)
{
    /// <summary>In a series with a driven observable, the manifest's groups with this time's coefficients.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StoredGroup[]? Groups { get; init; }

    /// <summary>In such a series, each observable's identity term at this time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Identities { get; init; }

    public bool HasWholePlan()
    {
        try
        {
            return Summary().LcuOneNorm >= 1;
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            return false;
        }
    }

    public PlanSummary Summary() => Plan.Deserialize<StoredPlan>(StoredJson.Options)!.Summary();
}

using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Tests.Export.Counts;

/// <summary>
/// Manifests of circuits that return one bit, so that statistics can be tested with nothing to compile.
/// </summary>
internal static class MadeUpManifest
{
    /// <summary>A circuit whose bit is 0 in <paramref name="plus"/> of its shots and 1 in the rest.</summary>
    public static (ManifestCircuit Circuit, ShotCounts Counts) Circuit(
        string name,
        int draws,
        double weight,
        long shots,
        long plus
    )
    {
        var circuit = new ManifestCircuit(
            name,
            0,
            draws,
            0,
            Math.Sign(weight),
            shots,
            1,
            1,
            0,
            new GateCounts(0, 0, 0, 0, 0),
            ""
        )
        {
            DrawWeight = weight,
        };
        return (circuit, new ShotCounts(new Dictionary<string, long> { ["0"] = plus, ["1"] = shots - plus }));
    }

    /// <param name="mu">Null when nothing is sampled.</param>
    public static (Manifest Manifest, Dictionary<string, ShotCounts> Counts) Of(
        double? mu,
        double biasBound,
        params IReadOnlyList<(ManifestCircuit Circuit, ShotCounts Counts)> circuits
    )
    {
        var plan = new PlanSummary("dyson", 1, CircuitKind.AncillaFree, 1, 1, mu ?? 1, 0, 1, 0, 0);
        var stored = new StoredManifest
        {
            Schema = StoredManifest.SeriesOrWeightsSchema,
            Version = "",
            Problem = ProblemFigures.Of(Coarse.Hamiltonian),
            Time = 0,
            Plan = StoredJson.Of(plan),
            Seed = 0,
            State = "",
            Sampled = mu is not null,
            Profile = "base",
            Observables = [new StoredObservable("Z0", 0, biasBound)],
            Groups = [new StoredGroup("Z0", [0], [new StoredGroup.Sum(0, [new StoredGroup.Term("Z0", 1, [0])])])],
            Circuits = [.. circuits.Select(pair => pair.Circuit)],
        };
        return (new Manifest(stored), circuits.ToDictionary(pair => pair.Circuit.Name, pair => pair.Counts));
    }

    public static CountedEstimate Estimate(
        this (Manifest Manifest, Dictionary<string, ShotCounts> Counts) experiment
    ) => CountEstimator.Estimate(experiment.Manifest, experiment.Counts).Points[0].Observables[0];
}

using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Circuits;

/// <summary>Describes circuits that have just been compiled.</summary>
internal static class ManifestBuilder
{
    /// <param name="options">With its seed and its profile chosen.</param>
    public static Manifest Build(
        IReadOnlyList<Plan> plans,
        StartState start,
        IReadOnlyList<Observable> observables,
        IReadOnlyList<MeasurementGroup> groups,
        ExportOptions options,
        ManifestCircuit[] circuits
    )
    {
        StoredPoint[] points = [.. plans.Select(plan => Point(plan, observables))];
        StoredPoint? only = points.Length == 1 ? points[0] : null;
        bool weighted = circuits.Any(circuit => circuit.DrawWeight != circuit.Sign);
        IEnumerable<StoredObservable> described = observables.Select(
            (observable, k) => new StoredObservable(observable.Name, observable.Operator.Identity, only?.BiasBounds[k])
        );
        return new Manifest(
            new StoredManifest
            {
                Schema = only is null || weighted ? StoredManifest.SeriesOrWeightsSchema : StoredManifest.FirstSchema,
                Version = StoredJson.Version,
                Problem = ProblemFigures.Of(plans[0].Hamiltonian),
                Time = only?.Time,
                Plan = only?.Plan,
                Points = only is null ? points : null,
                Seed = options.Seed!.Value,
                State = start.Description,
                Sampled = only?.Sampled,
                Profile = options.Profile!.Value.Name(),
                GateSet = options.Gates,
                Observables = [.. described],
                Groups = [.. groups.Select(StoredGroup.Of)],
                Circuits = circuits,
            }
        );
    }

    private static StoredPoint Point(Plan plan, IReadOnlyList<Observable> observables)
    {
        // No two values of an observable lie further apart than twice its one-norm.
        double BiasBound(Observable observable) =>
            Math.Min(plan.Summary.BiasBound(observable.Operator.OneNorm), 2 * observable.Operator.OneNorm);

        return new StoredPoint(
            plan.Time,
            StoredJson.Of(plan.Summary),
            plan.IsSampled(),
            [.. observables.Select(BiasBound)]
        );
    }
}

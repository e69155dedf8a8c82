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
        bool differsByTime = only is null && observables.Any(observable => observable.Operator.IsDriven);
        StoredGroup[] GroupsAt(double time) => [.. groups.Select(group => StoredGroup.Of(group.At(time)))];
        double[] IdentitiesAt(double time) =>
            [.. observables.Select(observable => observable.Operator.At(time).Identity)];
        if (differsByTime)
        {
            points =
            [
                .. points.Select(point =>
                    point with
                    {
                        Groups = GroupsAt(point.Time),
                        Identities = IdentitiesAt(point.Time),
                    }
                ),
            ];
        }

        double[] identities = IdentitiesAt(plans[0].Time);
        bool weighted = circuits.Any(circuit => circuit.DrawWeight != circuit.Sign);
        IEnumerable<StoredObservable> described = observables.Select(
            (observable, k) => new StoredObservable(observable.Name, identities[k], only?.BiasBounds[k])
        );
        int schema = only is null || weighted ? StoredManifest.SeriesOrWeightsSchema : StoredManifest.FirstSchema;
        return new Manifest(
            new StoredManifest
            {
                Schema = differsByTime ? StoredManifest.DrivenObservableSchema : schema,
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
                Groups = GroupsAt(plans[0].Time),
                Circuits = circuits,
            }
        );
    }

    private static StoredPoint Point(Plan plan, IReadOnlyList<Observable> observables)
    {
        // No two values of an observable lie further apart than twice its one-norm.
        double BiasBound(Observable observable)
        {
            double oneNorm = observable.Operator.At(plan.Time).OneNorm;
            return Math.Min(plan.Summary.BiasBound(oneNorm), 2 * oneNorm);
        }

        return new StoredPoint(
            plan.Time,
            StoredJson.Of(plan.Summary),
            plan.IsSampled(),
            [.. observables.Select(BiasBound)]
        );
    }
}

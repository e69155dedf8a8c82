using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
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
        bool differsByTime = plans.Count > 1 && observables.Any(observable => observable.Operator.IsDriven);
        bool isSimple = plans.Count == 1 && circuits.All(circuit => circuit.DrawWeight == circuit.Sign);
        int schema = isSimple ? StoredManifest.FirstSchema : StoredManifest.SeriesOrWeightsSchema;
        double first = plans[0].Time;
        var stored = new StoredManifest
        {
            Schema = differsByTime ? StoredManifest.MixedOrDrivenSchema : schema,
            Version = StoredJson.Version,
            Problem = ProblemFigures.Of(plans[0].Hamiltonian),
            Seed = options.Seed!.Value,
            State = start.Description,
            Profile = options.Profile!.Value.Name(),
            GateSet = options.Gates,
            Observables = [.. observables.Select(o => new StoredObservable(o.Name, o.Operator.At(first).Identity))],
            Groups = GroupsAt(first),
            Circuits = circuits,
        };
        return new Manifest(stored.WithPoints([.. plans.Select(Point)]));

        StoredGroup[] GroupsAt(double time) => [.. groups.Select(group => StoredGroup.Of(group.At(time)))];

        StoredPoint Point(Plan plan)
        {
            // No two values of an observable lie further apart than twice its one-norm.
            PauliSum[] sums = [.. observables.Select(observable => observable.Operator.At(plan.Time))];
            double[] bounds = [.. sums.Select(sum => Math.Min(plan.Summary.BiasBound(sum.OneNorm), 2 * sum.OneNorm))];
            return new StoredPoint(plan.Time, StoredJson.Of(plan.Summary), plan.Circuits.IsSampled, bounds)
            {
                Groups = differsByTime ? GroupsAt(plan.Time) : null,
                Identities = differsByTime ? [.. sums.Select(sum => sum.Identity)] : null,
            };
        }
    }
}

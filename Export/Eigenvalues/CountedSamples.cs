using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Eigenvalues;

/// <summary>Counts as the points that a run would have tallied, so that the same code finds the result.</summary>
internal sealed class CountedSamples
{
    private readonly Manifest manifest;
    private readonly IReadOnlyDictionary<string, ShotCounts> counts;
    private readonly bool rounded;

    /// <exception cref="Sampling.InputException">The counts do not fit the manifest, or give no estimate.</exception>
    public CountedSamples(Manifest manifest, IReadOnlyDictionary<string, ShotCounts> counts, bool rounded)
    {
        _ = CountEstimator.Estimate(manifest, counts, rounded);
        this.manifest = manifest;
        this.counts = counts;
        this.rounded = rounded;
    }

    /// <summary>One time. Its tallies count independent samples, and its bias bounds cover missing shots.</summary>
    /// <param name="damping">Replaces each shot's value, which is relative to μ².</param>
    public TimePoint At(int index, Func<double, double> damping)
    {
        ManifestPoint point = manifest.Points[index];
        StoredObservable[] observables = manifest.Stored.Observables;
        List<GroupSamples>[] samples = [.. observables.Select(_ => new List<GroupSamples>())];
        double[] bias = [.. point.BiasBounds];
        ILookup<int, ManifestCircuit> byGroup = point.Circuits.ToLookup(circuit => circuit.Group);
        foreach ((int place, StoredGroup terms) in manifest.Stored.Groups.Index())
        {
            var group = new GroupCounts(point, terms, byGroup[place], counts, rounded) { Damping = damping };
            foreach (StoredGroup.Sum sum in terms.Sums)
            {
                (Tally tally, double shift) = group.Shots > 0 ? group.Samples(sum) : default;
                samples[sum.Observable].Add(new GroupSamples(sum.OneNorm(), tally, RareChance: 1));
                bias[sum.Observable] += shift;
            }
        }

        IEnumerable<ObservableEstimate> blank = observables.Zip(bias, (observable, bound) =>
            new ObservableEstimate(observable.Name, 0, 0, bound, 0, 0, 0, null)
        );
        var sizes = new Tally();
        foreach (ManifestCircuit circuit in point.Circuits.Where(_ => point.IsSampled))
        {
            sizes = sizes.With(new Tally(circuit.Draws, Math.Abs(circuit.DrawWeight), 0));
        }

        return new TimePoint(point.Time, point.Plan, [.. blank])
        {
            Samples = [.. observables.Zip(samples, (observable, own) => new Samples(observable.Identity, [.. own]))],
            Weights = [sizes],
        };
    }
}

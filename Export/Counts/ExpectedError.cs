using TrotterLcu.Export.Manifests;

namespace TrotterLcu.Export.Counts;

/// <summary>
/// What can be said of an observable's error at one time before its circuits run, without a device's noise.
/// </summary>
/// <param name="StandardDeviation">
/// The standard deviation of the estimate if every draw's value had the largest size.
/// </param>
/// <param name="IsBound">
/// Whether <paramref name="StandardDeviation"/> is a proven bound. Where the circuits' weights differ, it rests on the
/// weights that were drawn, and is only an estimate.
/// </param>
/// <param name="BiasBound">Proven.</param>
public sealed record ExpectedError(double Time, string Name, double StandardDeviation, bool IsBound, double BiasBound)
{
    /// <summary>The error of each observable at the first time, then at the second, and so on.</summary>
    public static IReadOnlyList<ExpectedError> Of(Manifest manifest)
    {
        ArgumentNullException.ThrowIfNull(manifest);
        return [.. manifest.Points.SelectMany(point => Of(manifest, point))];
    }

    private static IEnumerable<ExpectedError> Of(Manifest manifest, ManifestPoint point)
    {
        // A shot's value, and so a draw's mean, is at most its weight times the one-norm of its terms.
        double[] variances = new double[point.OneNorms.Length];
        foreach (IGrouping<int, ManifestCircuit> circuits in point.Circuits.GroupBy(circuit => circuit.Group))
        {
            double draws = circuits.Sum(circuit => circuit.Draws);
            double meanSquaredWeight = circuits.Sum(circuit => circuit.Draws * Math.Pow(circuit.DrawWeight, 2)) / draws;
            double samples = point.IsSampled ? draws : circuits.Sum(circuit => circuit.Shots);
            foreach (StoredGroup.Sum sum in point.Groups[circuits.Key].Sums)
            {
                variances[sum.Observable] += meanSquaredWeight * Math.Pow(sum.OneNorm(), 2) / samples;
            }
        }

        bool isBound = !point.WeightsVary;
        return manifest.Stored.Observables.Select(
            (observable, k) =>
                new ExpectedError(
                    point.Time,
                    observable.Name,
                    point.MuSquared * Math.Sqrt(variances[k]),
                    isBound,
                    Math.Min(point.BiasBounds[k], 2 * point.OneNorms[k])
                )
        );
    }
}

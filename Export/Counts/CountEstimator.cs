using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Counts;

/// <summary>Turns the counts of a manifest's circuits into estimates.</summary>
public static class CountEstimator
{
    private const int FewDraws = 30;

    /// <summary>Estimates every observable at every time. Circuits that have no counts widen the bias bound.</summary>
    /// <param name="counts">By the circuit's name.</param>
    /// <param name="rounded">
    /// Whether the counts are exact probabilities times the shots, rounded, and not samples.
    /// </param>
    /// <exception cref="InputException">
    /// The counts do not fit the manifest, or are too few to estimate any time.
    /// </exception>
    public static CountedResult Estimate(
        Manifest manifest,
        IReadOnlyDictionary<string, ShotCounts> counts,
        bool rounded = false
    )
    {
        ArgumentNullException.ThrowIfNull(manifest);
        ArgumentNullException.ThrowIfNull(counts);
        RequireFit(manifest, counts);
        var account = new ShotAccount(
            Requested: manifest.Circuits.Sum(circuit => circuit.Shots),
            Used: counts.Values.Sum(returned => returned.Usable),
            Lost: counts.Values.Sum(returned => returned.Lost),
            Failed: counts.Values.Sum(returned => returned.Failed),
            MissingCircuits: manifest.Circuits.Count - counts.Values.Count(returned => returned.Usable > 0)
        );

        List<CountedPoint> points = [];
        List<string> gaps = [];
        List<string> notes = [.. NotesOnShots(manifest, counts, account, rounded)];
        foreach (ManifestPoint point in manifest.Points)
        {
            int[] draws = new int[manifest.GroupCount];
            foreach (ManifestCircuit circuit in point.Circuits)
            {
                draws[circuit.Group] += counts.GetValueOrDefault(circuit.Name)?.Usable > 0 ? circuit.Draws : 0;
            }

            if (Array.IndexOf(draws, 0) is >= 0 and int empty)
            {
                gaps.Add(DescribeGap(manifest, point, point.Groups[empty]));
                continue;
            }

            IEnumerable<CountedEstimate> found = SumCounts
                .OfObservables(point, counts, rounded, damping: value => value)
                .Select((shares, observable) => Estimate(manifest, point, observable, shares));
            points.Add(new CountedPoint(point.Time, point.Plan, [.. found]));
            notes.AddRange(NotesOnTime(point, points[^1], fewestDraws: draws.Min()));
        }

        if (points.Count == 0)
        {
            throw new InputException(gaps[0]);
        }

        return new CountedResult(points, account, [.. gaps, .. notes.Distinct()])
        {
            Warnings = WeightCheck.Warnings(manifest.Points.Select(point => point.BeforeAnyShot())),
        };
    }

    private static CountedEstimate Estimate(Manifest manifest, ManifestPoint point, int observable, SumCounts[] shares)
    {
        double identity = point.Identities[observable];
        double value = identity;
        double error = 0;
        double bias = point.BiasBounds[observable];
        foreach ((double mean, double standardError, double missingBound) in shares.Select(share => share.Estimate()))
        {
            // Groups have independent draws and shots, so their variances add.
            value += mean;
            error = double.Hypot(error, standardError);
            bias += missingBound;
        }

        (value, bias) = ErrorBars.WithinRange(value, bias, identity, point.OneNorms[observable]);
        string name = manifest.Stored.Observables[observable].Name;
        long shots = shares.Sum(share => share.Shots);
        return new CountedEstimate(name, value, error, bias, shots, shares.Length, shares.Sum(share => share.Draws));
    }

    private static IEnumerable<string> NotesOnTime(ManifestPoint point, CountedPoint found, int fewestDraws)
    {
        if (found.Observables.Zip(point.OneNorms).Any(pair => ErrorBars.SaysNothing(pair.First.BiasBound, pair.Second)))
        {
            yield return ErrorBars.NoBoundNote;
        }

        if (point.MixesPlans)
        {
            yield return "Some circuits were drawn from an earlier plan. The bias bound is the larger of the plans'.";
        }

        if (point.IsSampled && fewestDraws < FewDraws)
        {
            yield return $"With {fewestDraws} circuits in a group the standard error is itself uncertain. "
                + $"Use {FewDraws} or more.";
        }
    }

    private static void RequireFit(Manifest manifest, IReadOnlyDictionary<string, ShotCounts> counts)
    {
        Dictionary<string, int> widths = manifest.Circuits.ToDictionary(
            circuit => circuit.Name,
            circuit => circuit.Bits
        );
        foreach ((string name, ShotCounts returned) in counts)
        {
            if (!widths.TryGetValue(name, out int bits))
            {
                throw new InputException($"There are counts for '{name}', which names no circuit of the manifest.");
            }

            if (!returned.Fit(bits))
            {
                throw new InputException(
                    $"Each outcome of '{name}' must be {bits} characters, all 0 or 1, and no count may be negative."
                );
            }
        }
    }

    private static string DescribeGap(Manifest manifest, ManifestPoint point, StoredGroup group)
    {
        string observable = manifest.Stored.Observables[group.Sums[0].Observable].Name;
        return $"No usable shot came back for the circuits that measure {group.Basis} for "
            + FormattableString.Invariant($"'{observable}', so there is no estimate for t = {point.Time}.");
    }

    private static IEnumerable<string> NotesOnShots(
        Manifest manifest,
        IReadOnlyDictionary<string, ShotCounts> counts,
        ShotAccount account,
        bool rounded
    )
    {
        int all = manifest.Circuits.Count;
        int unexpected = manifest.Circuits.Count(circuit =>
            counts.TryGetValue(circuit.Name, out ShotCounts? returned) && returned.Total != circuit.Shots
        );
        if (unexpected > 0 && !rounded)
        {
            yield return $"{unexpected} of {all} circuits came back with another number of shots than was asked for. "
                + "The shots that came back are used.";
        }

        if (account.Lost + account.Failed > 0)
        {
            yield return $"{account.Lost} shots lost a qubit and {account.Failed} failed. "
                + "They are left out, which is fair only if losing a shot does not depend on its outcome.";
        }

        if (account.MissingCircuits > 0)
        {
            bool sampled = manifest.Points.Any(point => point.IsSampled);
            yield return $"{account.MissingCircuits} of {all} circuits have no usable shot."
                + (sampled ? " The bias bound includes the most that they could change." : "");
        }

        if (rounded)
        {
            yield return "The counts are rounded probabilities, not samples. "
                + "The standard error has a term for the rounding in place of shot noise.";
        }
    }
}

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
            GroupCounts[] groups =
            [
                .. point
                    .Circuits.GroupBy(circuit => circuit.Group)
                    .OrderBy(circuits => circuits.Key)
                    .Select(circuits => new GroupCounts(point, point.Groups[circuits.Key], circuits, counts, rounded)),
            ];
            int empty = Array.FindIndex(groups, group => group.Shots == 0);
            if (empty >= 0)
            {
                gaps.Add(DescribeGap(manifest, point, manifest.Stored.Groups[empty]));
                continue;
            }

            points.Add(Estimate(manifest, point, groups, notes));
        }

        if (points.Count == 0)
        {
            throw new InputException(gaps[0]);
        }

        return new CountedResult(points, account, [.. gaps, .. notes.Distinct()]);
    }

    private static CountedPoint Estimate(
        Manifest manifest,
        ManifestPoint point,
        GroupCounts[] groups,
        List<string> notes
    )
    {
        StoredObservable[] observables = manifest.Stored.Observables;
        CountedEstimate[] estimates =
        [
            .. observables.Select(
                (observable, k) =>
                    new CountedEstimate(
                        observable.Name,
                        point.Identities[k],
                        0,
                        point.BiasBounds[k],
                        Shots: 0,
                        Groups: 0,
                        Circuits: 0
                    )
            ),
        ];
        foreach ((StoredGroup terms, GroupCounts group) in point.Groups.Zip(groups))
        {
            foreach (StoredGroup.Sum sum in terms.Sums)
            {
                estimates[sum.Observable] = WithGroup(estimates[sum.Observable], group, sum);
            }
        }

        for (int k = 0; k < estimates.Length; k++)
        {
            double oneNorm = point.OneNorms[k];
            (double value, double bias) = ErrorBars.WithinRange(
                estimates[k].Estimate,
                estimates[k].BiasBound,
                point.Identities[k],
                oneNorm
            );
            estimates[k] = estimates[k] with { Estimate = value, BiasBound = bias };
            if (ErrorBars.SaysNothing(bias, oneNorm))
            {
                notes.Add(ErrorBars.NoBoundNote);
            }
        }

        if (point.MixesPlans)
        {
            notes.Add("Some circuits were drawn from an earlier plan. The bias bound is the larger of the plans'.");
        }

        int fewest = groups.Min(group => group.Draws);
        if (point.IsSampled && fewest < FewDraws)
        {
            notes.Add(
                $"With {fewest} circuits in a group the standard error is itself uncertain. Use {FewDraws} or more."
            );
        }

        return new CountedPoint(point.Time, point.Plan, estimates);
    }

    // Groups have independent draws and shots, so their variances add.
    private static CountedEstimate WithGroup(CountedEstimate before, GroupCounts group, StoredGroup.Sum sum)
    {
        (double value, double standardError, double missingBound) = group.Estimate(sum);
        return before with
        {
            Estimate = before.Estimate + value,
            StandardError = double.Hypot(before.StandardError, standardError),
            BiasBound = before.BiasBound + missingBound,
            Shots = before.Shots + group.Shots,
            Groups = before.Groups + 1,
            Circuits = before.Circuits + group.Draws,
        };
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

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export;

/// <summary>Turns the counts of a manifest's circuits into estimates.</summary>
internal static class CountEstimator
{
    private const int FewDraws = 30;

    /// <param name="counts">For each circuit of the manifest; null where nothing came back.</param>
    /// <param name="rounded">Whether the counts are exact probabilities times the shots, rounded.</param>
    public static CountedResult Estimate(Manifest manifest, IReadOnlyList<ShotCounts?> counts, bool rounded = false)
    {
        (double weight, CircuitKind kind) = (manifest.ShotWeight(), manifest.Summary().Circuit);
        CountedEstimate[] estimates =
        [
            .. manifest.Observables.Select(o => new CountedEstimate(o.Name, o.Identity, 0, o.BiasBound, 0, 0, 0)),
        ];
        ILookup<int, (Manifest.Circuit Circuit, ShotCounts? Counts)> byGroup = manifest
            .Circuits.Zip(counts)
            .ToLookup(pair => pair.First.Group, pair => (pair.First, pair.Second));
        int fewest = int.MaxValue;
        foreach ((int g, Manifest.Group group) in manifest.Groups.Index())
        {
            (Manifest.Circuit Circuit, ShotCounts Counts)[] present =
            [
                .. byGroup[g].Where(pair => pair.Counts?.Usable() > 0).Select(pair => (pair.Circuit, pair.Counts!)),
            ];
            if (present.Length == 0)
            {
                throw new InputException(
                    $"No usable shot came back for the circuits that measure {group.Basis}, so '{manifest.Observables[group.Sums[0].Observable].Name}' cannot be estimated."
                );
            }

            // A circuit takes all its draws with it when it fails, so what is left is no fair sample.
            int draws = present.Sum(pair => pair.Circuit.Draws);
            double missing = manifest.Sampled ? 1 - ((double)draws / byGroup[g].Sum(pair => pair.Circuit.Draws)) : 0;

            // Rounding each of 2^bits counts moves a mean by at most 2^bits/shots of the largest value, and alike for
            // like circuits. Half of that counts as an error, so that two standard errors cover it.
            double rounding = rounded
                ? present.Sum(pair =>
                    pair.Circuit.Draws * Math.Min(1, Math.ScaleB(0.5, pair.Circuit.Bits) / pair.Counts.Usable())
                ) / draws
                : 0;
            fewest = Math.Min(fewest, draws);
            foreach (Manifest.Sum sum in group.Sums)
            {
                double largest = sum.OneNorm();
                (double mean, double variance) = CircuitMean.Of(
                    [.. present.Select(pair => (pair.Circuit.Draws, Values(kind, pair.Circuit, pair.Counts, sum)))],
                    largest,
                    manifest.Sampled ? weight : null,
                    !rounded
                );
                CountedEstimate before = estimates[sum.Observable];
                estimates[sum.Observable] = new CountedEstimate(
                    before.Name,
                    before.Estimate + (weight * mean),
                    double.Hypot(before.StandardError, weight * double.Hypot(Math.Sqrt(variance), rounding * largest)),
                    before.BiasBound + (2 * weight * largest * missing),
                    before.Shots + present.Sum(pair => pair.Counts.Usable()),
                    before.Groups + 1,
                    before.Circuits + draws
                );
            }
        }

        var account = new ShotAccount(
            manifest.Circuits.Sum(circuit => circuit.Shots),
            counts.Sum(c => c?.Usable() ?? 0),
            counts.Sum(c => c?.Lost ?? 0),
            counts.Sum(c => c?.Failed ?? 0),
            counts.Count(c => !(c?.Usable() > 0))
        );
        int others = manifest
            .Circuits.Zip(counts)
            .Count(pair => pair.Second is { } c && c.Usable() + c.Lost + c.Failed != pair.First.Shots);
        (bool Applies, string Text)[] notes =
        [
            (
                others > 0 && !rounded,
                $"{others} of {counts.Count} circuits came back with another number of shots than was asked for. The shots that came back are used."
            ),
            (
                account.Lost + account.Failed > 0,
                $"{account.Lost} shots lost a qubit and {account.Failed} failed. They are left out, which is fair only if losing a shot does not depend on its outcome."
            ),
            (
                account.MissingCircuits > 0,
                $"{account.MissingCircuits} of {counts.Count} circuits have no usable shot.{(manifest.Sampled ? " The bias bound includes the most that they could change." : "")}"
            ),
            (
                rounded,
                "The counts are rounded probabilities, not samples. The standard error has a term for the rounding in place of shot noise."
            ),
            (
                manifest.Sampled && fewest < FewDraws,
                $"With {fewest} circuits in a group the standard error is itself uncertain. Use {FewDraws} or more."
            ),
        ];
        return new CountedResult(estimates, account, [.. notes.Where(note => note.Applies).Select(note => note.Text)]);
    }

    /// <summary>
    /// For each observable, a proven bound on the standard deviation of its estimate. A draw's mean lies within the
    /// one-norm of its terms, and so does a shot.
    /// </summary>
    public static double[] ErrorBounds(Manifest manifest)
    {
        double[] variances = new double[manifest.Observables.Length];
        foreach (IGrouping<int, Manifest.Circuit> circuits in manifest.Circuits.GroupBy(circuit => circuit.Group))
        {
            foreach (Manifest.Sum sum in manifest.Groups[circuits.Key].Sums)
            {
                variances[sum.Observable] +=
                    Math.Pow(sum.OneNorm(), 2)
                    / circuits.Sum(circuit => manifest.Sampled ? circuit.Draws : circuit.Shots);
            }
        }

        return [.. variances.Select(variance => manifest.ShotWeight() * Math.Sqrt(variance))];
    }

    private static Tally Values(CircuitKind kind, Manifest.Circuit circuit, ShotCounts counts, Manifest.Sum sum)
    {
        Tally tally = default;
        foreach ((string bits, long times) in counts.Counts)
        {
            int[] outcomes = [.. bits.Select(bit => bit == '0' ? 1 : -1)];
            double value =
                circuit.Sign
                * kind.Shape().ShotFactor(outcomes.AsSpan(0, circuit.AncillaBits))
                * sum.Terms.Sum(term =>
                    term.Bits.Aggregate(term.Coefficient, (product, bit) =>
                        product * outcomes[circuit.AncillaBits + bit]
                    )
                );
            tally = times == 0 ? tally : tally.With(new Tally(times, value, 0));
        }

        return tally;
    }
}

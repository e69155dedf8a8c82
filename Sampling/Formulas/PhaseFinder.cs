using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Cuts a timeline into phases: at its jumps, and where its terms begin or cease to commute.</summary>
/// <param name="parts">Those of the timeline, without the conserved terms.</param>
internal sealed class PhaseFinder(Timeline timeline, Timeline.Part[] parts)
{
    // Jumps that are meant to coincide can be this far apart, as a share of the time, by the rounding of a period.
    private const double Sliver = 16 * Interval.Epsilon;

    private readonly HashSet<double> jumps =
    [
        .. parts
            .Where(part => !part.Operator.Terms.IsEmpty)
            .SelectMany(part => part.Waveform.Jumps(timeline.Start, timeline.End)),
    ];
    private readonly SupportIndex?[] indices = new SupportIndex?[parts.Length];
    private readonly Dictionary<(int, int), bool> clashes = [];

    /// <returns>
    /// The phases, and a bound on the error of skipping the slivers between jumps that nearly coincide.
    /// </returns>
    public (Phase[] Phases, double Skipped) Find()
    {
        List<Run> merged = [];
        double skipped = 0;
        foreach (Run run in Runs())
        {
            if (run.End - run.Start <= Sliver * Math.Abs(run.End))
            {
                skipped += (run.End - run.Start) * run.Active.Sum(part => OneNormOn(run, parts[part]));
            }
            else if (merged.Count > 0 && Joined(merged[^1], run) is Run both)
            {
                merged[^1] = both;
            }
            else
            {
                merged.Add(run);
            }
        }

        if (merged.Count == 0)
        {
            merged.Add(new Run(timeline.Start, timeline.End, []));
        }

        return ([.. merged.Select(PhaseOf)], skipped);
    }

    private static double OneNormOn(Run run, Timeline.Part part) =>
        part.Operator.OneNorm * part.Waveform.Range(run.Start, run.End).Magnitude;

    // The longest stretches with no jump on which the same parts act.
    private List<Run> Runs()
    {
        List<Run> runs = [];
        foreach ((double from, double to) in timeline.Cells())
        {
            bool IsOn(int part) =>
                !parts[part].Operator.Terms.IsEmpty && parts[part].Waveform.ConstantOn(from, to) != 0;
            int[] active = [.. Enumerable.Range(0, parts.Length).Where(IsOn)];
            if (runs.Count > 0 && !jumps.Contains(from) && runs[^1].Active.SequenceEqual(active))
            {
                runs[^1] = runs[^1] with { End = to };
            }
            else
            {
                runs.Add(new Run(from, to, active));
            }
        }

        return runs;
    }

    /// <returns>Null when the two must stay apart.</returns>
    private Run? Joined(Run first, Run next)
    {
        var both = new Run(first.Start, next.End, [.. first.Active.Union(next.Active)]);
        bool isUnbroken = first.End == next.Start && !jumps.Contains(next.Start);
        return Commutes(both) || (isUnbroken && !Commutes(first) && !Commutes(next)) ? both : null;
    }

    private Phase PhaseOf(Run run)
    {
        var waveforms = new Waveform?[parts.Length];
        foreach (int part in run.Active)
        {
            waveforms[part] = parts[part].Waveform.Restricted(run.Start, run.End);
        }

        return new Phase(run.Start, run.End, Commutes(run), waveforms);
    }

    private bool Commutes(Run run) =>
        !run.Active.Any(part => run.Active.Any(other => other <= part && Clash(part, other)));

    private bool Clash(int part, int other)
    {
        if (!clashes.TryGetValue((part, other), out bool clash))
        {
            SupportIndex index = indices[part] ??= SupportIndex.Of(
                parts[part].Operator.Terms.Select(term => term.Pauli)
            );
            clash = parts[other].Operator.Terms.Any(term => !index.Anticommuting(term.Pauli).IsEmpty);
            clashes.Add((part, other), clash);
        }

        return clash;
    }

    private sealed record Run(double Start, double End, int[] Active);
}

using System.Collections.Immutable;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Where a driven run's segments end. Recipes hold a pace, so its rule for cutting must never change.
/// </summary>
/// <param name="Cells">
/// The run is divided into equal cells, and each has this many segments in its whole length. An exact phase is one
/// segment whatever the pace.
/// </param>
internal sealed record Pace(ImmutableArray<double> Cells)
{
    /// <summary>Each segment has gates of its own, which are all kept in memory.</summary>
    public const int MostSegments = 200_000;

    // A segment is halved while one driven term could turn by more than this in it. So a survey of the segment cannot
    // miss a short pulse that matters.
    private const double LargestAngle = 2;

    public static Pace Uniform { get; } = new([1]);

    public static bool CanCutEvenly(DrivenTerms terms, long segments) =>
        segments >= terms.Phases.Length && segments <= Math.Max(terms.Phases.Length, MostSegments);

    /// <summary>Exactly this many segments, as even as the phases allow.</summary>
    /// <exception cref="InputException">They are fewer than the phases, or too many.</exception>
    public static Segment[] Evenly(DrivenTerms terms, long segments)
    {
        Phase[] phases = terms.Phases;
        InputException.ThrowUnless(
            CanCutEvenly(terms, segments),
            $"`Segments` is {segments}, but must be from {phases.Length} to {MostSegments} under these schedules."
        );

        // Each further segment goes to the phase whose steps are the longest.
        int[] counts = [.. phases.Select(_ => 1)];
        bool isExact = terms.IsExact;
        var longest = new PriorityQueue<int, (double, int)>(
            Enumerable
                .Range(0, phases.Length)
                .Where(index => isExact || !phases[index].IsExact)
                .Select(index => (index, (-phases[index].Length, index)))
        );
        for (long given = phases.Length; given < segments; given++)
        {
            int index = longest.Dequeue();
            longest.Enqueue(index, (-phases[index].Length / ++counts[index], index));
        }

        return [.. phases.Zip(counts).SelectMany(pair => Divided(pair.First, pair.Second, Linear(pair.First)))];
    }

    /// <summary>Whether the numbers are in range, as those from a file may not be.</summary>
    public bool IsValidFor(DrivenTerms terms) =>
        !Cells.IsDefaultOrEmpty
        && Cells.All(count => count > 0 && double.IsFinite(count))
        && Wanted(terms) <= 2 * MostSegments;

    /// <summary>The same shape, with about this many segments outside the exact phases.</summary>
    public Pace Scaled(DrivenTerms terms, double segments)
    {
        double factor = segments / Wanted(terms);
        return new Pace([.. Cells.Select(count => count * factor)]);
    }

    /// <summary>The cell that holds a segment's middle.</summary>
    public static int CellOf(Segment segment, Timeline timeline, int cells)
    {
        double share = (((segment.Start + segment.End) / 2) - timeline.Start) / timeline.Length;
        return Math.Min(cells - 1, (int)(cells * share));
    }

    public Segment[] Cut(DrivenTerms terms)
    {
        Timeline timeline = terms.Timeline;
        List<Segment> segments = [];
        foreach (Phase phase in terms.Phases)
        {
            if (phase.IsExact)
            {
                segments.Add(new Segment(phase, phase.Start, phase.End));
                continue;
            }

            double before = SegmentsUpTo(phase.Start, timeline);
            double within = SegmentsUpTo(phase.End, timeline) - before;
            int count = Math.Max(1, (int)Math.Round(within));
            double strongest = Strongest(terms, phase, phase.Start, phase.End);
            foreach (Segment segment in Divided(phase, count, share => TimeAfter(before + (share * within), timeline)))
            {
                AddHalved(segment, strongest, terms, segments);
            }
        }

        return [.. segments];
    }

    public bool Equals(Pace? other) => other is not null && Cells.SequenceEqual(other.Cells);

    public override int GetHashCode() => Cells.Length;

    private static Func<double, double> Linear(Phase phase) => share => phase.Start + (share * phase.Length);

    private static IEnumerable<Segment> Divided(Phase phase, int count, Func<double, double> timeAtShare)
    {
        double start = phase.Start;
        for (int k = 1; k <= count; k++)
        {
            double end = k == count ? phase.End : Math.Clamp(timeAtShare((double)k / count), start, phase.End);
            yield return new Segment(phase, start, end);
            start = end;
        }
    }

    // The largest size of a coefficient under one schedule. The first part has no schedule.
    private static double Strongest(DrivenTerms terms, Phase phase, double from, double to)
    {
        double strongest = 0;
        for (int part = 1; part < phase.Waveforms.Length; part++)
        {
            if (phase.Waveforms[part] is Waveform waveform)
            {
                strongest = Math.Max(strongest, terms.Largest[part] * waveform.Range(from, to).Magnitude);
            }
        }

        return strongest;
    }

    /// <param name="strongest">At least <see cref="Strongest"/> of the segment.</param>
    private static void AddHalved(Segment segment, double strongest, DrivenTerms terms, List<Segment> segments)
    {
        if (strongest * segment.Length > LargestAngle)
        {
            strongest = Strongest(terms, segment.Phase, segment.Start, segment.End);
        }

        double middle = (segment.Start + segment.End) / 2;
        bool canHalve = segment.Start < middle && middle < segment.End && segments.Count <= MostSegments;
        if (strongest * segment.Length <= LargestAngle || !canHalve)
        {
            segments.Add(segment);
            return;
        }

        AddHalved(segment with { End = middle }, strongest, terms, segments);
        AddHalved(segment with { Start = middle }, strongest, terms, segments);
    }

    private double Wanted(DrivenTerms terms) =>
        terms
            .Phases.Where(phase => !phase.IsExact)
            .Sum(phase => SegmentsUpTo(phase.End, terms.Timeline) - SegmentsUpTo(phase.Start, terms.Timeline));

    private double SegmentsUpTo(double time, Timeline timeline)
    {
        double position = Cells.Length * (time - timeline.Start) / timeline.Length;
        return Cells.Select((count, cell) => count * Math.Clamp(position - cell, 0, 1)).Sum();
    }

    private double TimeAfter(double segments, Timeline timeline)
    {
        int cell = 0;
        for (; cell < Cells.Length - 1 && segments > Cells[cell]; cell++)
        {
            segments -= Cells[cell];
        }

        return timeline.Start + (timeline.Length * (cell + (segments / Cells[cell])) / Cells.Length);
    }
}

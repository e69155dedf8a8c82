namespace TrotterLcu.Sampling.Planning;

/// <summary>Finds the number of segments at which one method meets its goal most cheaply.</summary>
internal static class SegmentSearch
{
    /// <summary>Beyond this a double no longer counts segments exactly.</summary>
    public const long MostSegments = 1_000_000_000_000_000;

    /// <summary>Null when no number of segments will do.</summary>
    /// <param name="hint">Where to start; a good guess saves evaluations.</param>
    public static Candidate? Cheapest(Func<long, Candidate> at, long hint) =>
        Least(at, hint) is Candidate least ? Descend(at, least) : null;

    // ε and μ fall as ν grows. Gallop to a bracket, then bisect.
    private static Candidate? Least(Func<long, Candidate> at, long hint)
    {
        long failing = 0,
            next = hint,
            stride = 1 + (hint / 16);
        Candidate? passing = null;
        while (passing is null || passing.Step.Segments > failing + 1)
        {
            Candidate trial = at(next);
            if (trial.MeetsGoal)
            {
                passing = trial;
            }
            else if ((failing = next) == MostSegments)
            {
                return null;
            }

            next = passing is null
                ? Math.Min(MostSegments, next + stride)
                : Math.Max(passing.Step.Segments - stride, (failing + passing.Step.Segments) / 2);
            stride = Math.Min(MostSegments, stride * 4);
        }

        return passing;
    }

    // More segments can be cheaper: they need fewer ancilla-free events, and lower μ⁴. The cost has one valley.
    private static Candidate Descend(Func<long, Candidate> at, Candidate least)
    {
        Candidate best = least;
        bool TryMove(long segments)
        {
            if (
                segments < least.Step.Segments
                || segments > MostSegments
                || at(segments) is not { MeetsGoal: true } trial
                || !trial.Beats(best)
            )
            {
                return false;
            }

            best = trial;
            return true;
        }

        long stride = 1 + (least.Step.Segments / 1000);
        if (!TryMove(best.Step.Segments + stride))
        {
            return best;
        }

        while (TryMove(best.Step.Segments + stride))
        {
            stride *= 2;
        }

        while (stride > 0)
        {
            stride /= TryMove(best.Step.Segments + stride) || TryMove(best.Step.Segments - stride) ? 1 : 2;
        }

        return best;
    }
}

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Finds the number of segments at which one method meets its goal most cheaply.</summary>
internal static class SegmentSearch
{
    /// <summary>Beyond this a double no longer counts segments exactly.</summary>
    public const long MostSegments = 1_000_000_000_000_000;

    /// <summary>Null when no number of segments will do.</summary>
    /// <param name="at">The method at a number of segments.</param>
    /// <param name="hint">Where to start; a good guess saves evaluations.</param>
    public static Candidate? Cheapest(Func<long, Candidate> at, long hint)
    {
        Candidate? fewest = Fewest(at, hint);
        return fewest is null ? null : Descend(at, fewest);
    }

    /// <summary>
    /// As <see cref="Cheapest"/>, for a method that is expensive to evaluate at long steps. It never tries a step much
    /// longer than the best one.
    /// </summary>
    /// <param name="start">Where to start. Too many segments are better than too few.</param>
    public static Candidate? CheapestFromAbove(Func<long, Candidate> at, long start)
    {
        const double Shrink = 0.8;
        Candidate best = at(start);
        while (!best.MeetsGoal)
        {
            if (best.Step.Segments == MostSegments)
            {
                return null;
            }

            best = at(Math.Min(MostSegments, 2 * best.Step.Segments));
        }

        while (best.Step.Segments > 1)
        {
            Candidate trial = at((long)(Shrink * best.Step.Segments));
            if (!trial.MeetsGoal || !trial.Beats(best))
            {
                break;
            }

            best = trial;
        }

        return new Valley(at, best, fewest: 1).Narrow(stride: 1 + (best.Step.Segments / 8));
    }

    // ε and μ fall as ν grows. Take growing strides from the hint until the goal lies between two tries,
    // and then bisect.
    private static Candidate? Fewest(Func<long, Candidate> at, long hint)
    {
        long tooFew = 0;
        Candidate? enough = null;
        long next = hint;
        long stride = 1 + (hint / 16);
        while (enough is null || enough.Step.Segments > tooFew + 1)
        {
            Candidate trial = at(next);
            if (trial.MeetsGoal)
            {
                enough = trial;
            }
            else if (next == MostSegments)
            {
                return null;
            }
            else
            {
                tooFew = next;
            }

            if (enough is null)
            {
                next = Math.Min(MostSegments, next + stride);
            }
            else
            {
                long middle = (tooFew + enough.Step.Segments) / 2;
                next = Math.Max(enough.Step.Segments - stride, middle);
            }

            stride = Math.Min(MostSegments, stride * 4);
        }

        return enough;
    }

    // More segments can be cheaper, because they need fewer sampled gates or lower μ⁴. The cost has one valley.
    private static Candidate Descend(Func<long, Candidate> at, Candidate fewest)
    {
        var valley = new Valley(at, fewest, fewest.Step.Segments);
        long stride = 1 + (fewest.Step.Segments / 1000);
        if (!valley.TryMove(stride))
        {
            return fewest;
        }

        while (valley.TryMove(stride))
        {
            stride *= 2;
        }

        return valley.Narrow(stride);
    }

    /// <summary>A position in the cost's valley, which only ever moves downhill.</summary>
    private sealed class Valley(Func<long, Candidate> at, Candidate start, long fewest)
    {
        private Candidate best = start;

        public bool TryMove(long change)
        {
            long segments = best.Step.Segments + change;
            if (segments < fewest || segments > MostSegments)
            {
                return false;
            }

            Candidate trial = at(segments);
            if (!trial.MeetsGoal || !trial.Beats(best))
            {
                return false;
            }

            best = trial;
            return true;
        }

        /// <summary>Tries both directions with ever shorter strides, and returns the bottom.</summary>
        public Candidate Narrow(long stride)
        {
            while (stride > 0)
            {
                bool moved = TryMove(stride) || TryMove(-stride);
                if (!moved)
                {
                    stride /= 2;
                }
            }

            return best;
        }
    }
}

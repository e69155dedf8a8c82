using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>Finds the cheapest cluster plan for H(t). Every number of segments needs a survey of its own.</summary>
internal sealed class DrivenClusterSearch(DrivenProblem problem, IReadOnlyList<Choice> choices)
    : DrivenSearch(problem, choices)
{
    // Long paths are slow to draw and seldom decide, so only the survey of the winner has them.
    private const int HighestDegreeInSearch = ClusterSampler.FirstPathDegree;

    // The weights vary with the time too, so a survey needs more draws than for a constant H.
    private const int QuickSurvey = 3 * SampledGenerator.QuickSurvey;

    // A formula that is this far behind after the coarse strides is dropped. A winner whose full survey is this far
    // behind its quick one gets more segments.
    private const double FarBehind = 0.15;

    private static readonly double[] Strides = [1.6, 1.25, 1.1];

    private readonly Dictionary<string, ClusterTerms> clusterTerms = [];

    protected override DrivenCandidate? Solve(DrivenFormula formula, Pace shape)
    {
        if (!clusterTerms.TryGetValue(formula.Layout.Steps, out ClusterTerms? terms))
        {
            terms = new ClusterTerms(formula.Layout);
            clusterTerms.Add(formula.Layout.Steps, terms);
        }

        var sampler = new DrivenSampler(formula, terms);
        if (Problem.Segments is long forced)
        {
            return Survey(sampler, Cutting.Evenly(forced, Terms), isFull: false);
        }

        Dictionary<long, DrivenCandidate?> known = [];
        long most = MostSegments(formula);
        DrivenCandidate? At(long count)
        {
            if (count >= 1 && count <= most && !known.ContainsKey(count))
            {
                known.Add(count, Survey(sampler, Cut(shape, count), isFull: false));
            }

            return known.GetValueOrDefault(count);
        }

        long segments = FirstGuess(formula);
        while (At(segments) is null && segments < most)
        {
            segments = Math.Min(most, 2 * segments);
        }

        foreach (double stride in Strides)
        {
            if (At(segments) is null || (stride == Strides[^1] && IsFarBehind(At(segments)!, Leader)))
            {
                break;
            }

            segments = Descend(At, segments, count => Math.Max(count + 1, (long)(count * stride)));
            segments = Descend(At, segments, count => Math.Min(count - 1, (long)Math.Round(count / stride)));
        }

        return At(segments);
    }

    protected override double MeanWeight(DrivenCandidate candidate, Segment[] segments)
    {
        var generator = new DrivenGenerator(candidate.Sampler!, segments, QuickSurvey);
        return StepWeights.Of(generator, generator.StepLength, candidate.Choice.Order + 2)?.Kept ?? double.NaN;
    }

    protected override DrivenCandidate? Confirmed(DrivenCandidate candidate)
    {
        const double Growth = 1.2;
        const int MostRetries = 8;
        DrivenSampler sampler = candidate.Sampler!;
        DrivenCandidate? best = Survey(sampler, candidate.Cutting, isFull: true);
        double segments = candidate.Cutting.Sampled.Length;
        for (int retry = 0; retry < MostRetries && (best is null || IsFarBehind(best, candidate)); retry++)
        {
            segments = Math.Ceiling(Growth * segments);
            if (candidate.Cutting.Pace is not Pace pace || segments > Pace.MostSegments)
            {
                break;
            }

            DrivenCandidate? finer = Survey(sampler, Cut(pace, segments), isFull: true);
            if (best is not null && finer?.Beats(best) != true)
            {
                break;
            }

            best = finer;
        }

        return best;
    }

    private static bool IsFarBehind(DrivenCandidate candidate, DrivenCandidate? other) =>
        candidate.Rank.LogCost > other?.Rank.LogCost + FarBehind;

    private static long Descend(Func<long, DrivenCandidate?> at, long segments, Func<long, long> next)
    {
        while (at(next(segments))?.Beats(at(segments)) == true)
        {
            segments = next(segments);
        }

        return segments;
    }

    /// <returns>The cheapest circuit for these segments; null when they are too long.</returns>
    private DrivenCandidate? Survey(DrivenSampler sampler, Cutting cutting, bool isFull)
    {
        DrivenFormula formula = sampler.Formula;
        int segments = cutting.Sampled.Length;
        ClusterTail tail = sampler.Tail(cutting.Sampled);
        double target = ClusterDyson.ErrorAimedAt(Goal) / segments;
        if (segments > Pace.MostSegments || tail.Cutoff(1, target, formula.Scheme.Order) is not int cutoff)
        {
            return null;
        }

        var generator = new DrivenGenerator(sampler, cutting.Sampled, isFull ? Problem.FullSurvey : QuickSurvey);
        int surveyed = isFull ? cutoff : Math.Min(cutoff, HighestDegreeInSearch);
        if (
            !ClusterDyson.IsInRange(cutoff, generator.StepLength)
            || StepWeights.Of(generator, generator.StepLength, surveyed) is not StepWeights weights
        )
        {
            return null;
        }

        double fixedGates = formula.Price(cutting.Segments, Goal.Cost);
        DrivenCandidate? InCircuit(Choice choice)
        {
            bool controlled = choice.Circuit.Shape().ControlsDraws;
            ClusterRates? rates = ClusterDyson.Rates(weights, cutoff, Goal, controlled, segments, fixedGates);
            return rates is null ? null : DrivenCandidate.Sampled(choice, sampler, cutting, Goal, tail, rates);
        }

        return DrivenCandidate.Best(ChoicesOf(formula.Scheme).Select(InCircuit));
    }
}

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
    private const int QuickSurvey = 2 * SampledGenerator.QuickSurvey;

    // A formula that is this far behind after the first stride is dropped. A winner whose full survey is this far
    // behind its quick one gets more segments.
    private const double FarBehind = 0.15;

    private static readonly double[] Strides = [1.6, 1.25, 1.1];

    // For each layout, by its steps.
    private readonly Dictionary<string, Dictionary<string, Proposal>> proposals = [];

    protected override DrivenCandidate? Solve(DrivenFormula formula, Pace shape)
    {
        proposals.TryAdd(formula.Layout.Steps, []);
        var sampler = new DrivenSampler(formula, proposals[formula.Layout.Steps]);
        if (Problem.Segments is long forced)
        {
            return Survey(sampler, Cutting.Evenly(forced, Terms), QuickSurvey);
        }

        Dictionary<long, DrivenCandidate?> known = [];
        long most = MostSegments(formula);
        DrivenCandidate? At(long count)
        {
            if (count >= 1 && count <= most && !known.ContainsKey(count))
            {
                known.Add(count, Survey(sampler, Cut(shape, count), QuickSurvey));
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
            if (At(segments) is null || (stride != Strides[0] && IsFarBehind(At(segments)!, Leader)))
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
        var generator = new DrivenGenerator(candidate.Generator!.Sampler, segments, QuickSurvey);
        return StepWeights.Of(generator, DrivenGenerator.StepLength, candidate.Choice.Order + 2)?.Kept ?? double.NaN;
    }

    protected override DrivenCandidate? Confirmed(DrivenCandidate candidate)
    {
        const double Growth = 1.2;
        const int MostRetries = 8;
        DrivenSampler sampler = candidate.Generator!.Sampler;

        // Where few of the small clusters become events, a survey needs more of them. They are quick to draw.
        const double UsualTriesPerEvent = 8;
        const int Enlargement = 4;
        const int SmallDegrees = 3;
        bool isSparse =
            candidate.Rates!.FormulaTries.Take(SmallDegrees).Sum() > UsualTriesPerEvent * candidate.Rates.Events;
        int draws = Problem.FullSurvey * (isSparse ? Enlargement : 1);
        DrivenCandidate? best = Survey(sampler, candidate.Cutting, draws);
        double segments = candidate.Cutting.Sampled.Length;
        for (int retry = 0; retry < MostRetries && (best is null || IsFarBehind(best, candidate)); retry++)
        {
            segments = Math.Ceiling(Growth * segments);
            if (candidate.Cutting.Pace is not Pace pace || segments > Pace.MostSegments)
            {
                break;
            }

            DrivenCandidate? finer = Survey(sampler, Cut(pace, segments), draws);
            if (best is not null && finer?.Beats(best) != true)
            {
                break;
            }

            best = finer;
        }

        return best;
    }

    // Long segments have rare clusters that weigh far more than a survey suggests. More tries make those small events,
    // and cost no gates.
    private static double MarginFor(double tries, int segments)
    {
        const double MostMargin = 8;
        const double AffordableTriesPerShot = 16;
        return Math.Clamp(AffordableTriesPerShot / segments / tries, 1, MostMargin);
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
    private DrivenCandidate? Survey(DrivenSampler sampler, Cutting cutting, int draws)
    {
        bool isFull = draws > QuickSurvey;
        DrivenFormula formula = sampler.Formula;
        int segments = cutting.Sampled.Length;
        var generator = new DrivenGenerator(sampler, cutting.Sampled, draws);
        double target = ClusterDyson.ErrorAimedAt(Goal) / segments;
        int? lowest = generator.Tail.Cutoff(DrivenGenerator.StepLength, target, formula.Scheme.Order);
        if (segments > Pace.MostSegments || lowest is not int cutoff)
        {
            return null;
        }

        int surveyed = isFull ? cutoff : Math.Min(cutoff, HighestDegreeInSearch);
        if (StepWeights.Of(generator, DrivenGenerator.StepLength, surveyed) is not StepWeights weights)
        {
            return null;
        }

        double fixedGates = formula.Price(cutting.Segments, Goal.Cost);
        DrivenCandidate? InCircuit(Choice choice)
        {
            bool controlled = choice.Circuit.Shape().ControlsDraws;
            ClusterRates? rates = ClusterDyson.Rates(weights, cutoff, Goal, controlled, segments, fixedGates);
            if (isFull && rates is ClusterRates plain)
            {
                DrivenGenerator safer = generator.WithMargins(kind => MarginFor(plain.TriesOf(kind), segments));
                StepWeights evener = StepWeights.Of(safer, DrivenGenerator.StepLength, cutoff) ?? weights;
                rates = ClusterDyson.Rates(evener, cutoff, Goal, controlled, segments, fixedGates);
            }

            return rates is null ? null : DrivenCandidate.Sampled(choice, generator, cutting, Goal, rates);
        }

        return DrivenCandidate.Best(ChoicesOf(formula.Scheme).Select(InCircuit));
    }
}

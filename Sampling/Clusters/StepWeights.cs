namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The surveys of all a generator's sources up to a cutoff, each integrated over one step. All are estimates.
/// </summary>
/// <remarks>
/// No degree may be passed over because those below it are negligible. The weight jumps where a table gives way to
/// clusters, and again where clusters give way to paths.
/// </remarks>
internal sealed class StepWeights
{
    // A step with this much weight is far too long to be the cheapest.
    private const double MostWeight = 8;

    private StepWeights(List<(ClusterKind Kind, WeightSurvey Survey)> sources)
    {
        Sources = sources;
        double edgeGates = 0;
        double letters = 0;
        foreach ((_, WeightSurvey survey) in sources)
        {
            Kept += survey.Kept;
            SecondMoment += survey.SecondMoment;
            edgeGates += survey.Kept * survey.EdgeGatesPerEvent;
            letters += survey.Kept * survey.LettersPerEvent;
        }

        EdgeGatesPerEvent = Kept == 0 ? 0 : edgeGates / Kept;
        LettersPerEvent = Kept == 0 ? 1 : letters / Kept;
    }

    /// <summary>Each source's survey times the integral of its power of τ, by rising degree.</summary>
    public IReadOnlyList<(ClusterKind Kind, WeightSurvey Survey)> Sources { get; }

    /// <summary>With events of the strength θ, a segment has Kept/θ of them.</summary>
    public double Kept { get; }

    /// <summary>θ times this is the sum of the squares of a segment's strengths.</summary>
    public double SecondMoment { get; }

    public double EdgeGatesPerEvent { get; }

    public double LettersPerEvent { get; }

    /// <returns>Null when the step is too long.</returns>
    public static StepWeights? Of(ITermSources generator, double stepLength, int cutoff)
    {
        // The smallest surveys tell which sources deserve larger ones.
        StepWeights? rough = Sum(generator, stepLength, cutoff, shareOf: _ => 0);
        if (rough is null || rough.SecondMoment == 0)
        {
            return rough;
        }

        return Sum(generator, stepLength, cutoff, k => rough.Sources[k].Survey.SecondMoment / rough.SecondMoment);
    }

    /// <summary>The size of the integral of τ^degree over a step.</summary>
    public static double Integral(int degree, double stepLength) =>
        Math.Pow(Math.Abs(stepLength), degree + 1) / (degree + 1);

    private static StepWeights? Sum(ITermSources generator, double stepLength, int cutoff, Func<int, double> shareOf)
    {
        List<(ClusterKind Kind, WeightSurvey Survey)> sources = [];
        double weight = 0;
        for (int degree = 0; degree <= cutoff; degree++)
        {
            foreach (ITermSource source in generator.SourcesOf(degree))
            {
                WeightSurvey survey = source.Survey(shareOf(sources.Count)).Times(Integral(degree, stepLength));
                sources.Add((source.Kind, survey));
                weight += survey.SecondMoment;
            }

            if (!(weight <= MostWeight))
            {
                return null;
            }
        }

        return new StepWeights(sources);
    }
}

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The surveys of a generator's sources, each integrated over one step and then added up. All are estimates.
/// </summary>
/// <param name="Kept">With events of the strength θ, a segment has Kept/θ of them.</param>
/// <param name="SecondMoment">θ times this is the sum of the squares of a segment's strengths.</param>
/// <param name="FourthMoment">θ³ times this is the sum of their fourth powers.</param>
/// <param name="SurveyedDegree">The degrees above this hold too little weight to matter, and were not surveyed.</param>
internal sealed record StepWeights(
    double Kept,
    double SecondMoment,
    double FourthMoment,
    double EdgeGatesPerEvent,
    double LettersPerEvent,
    int SurveyedDegree
)
{
    // The survey stops after two degrees in a row that each add less than this share.
    private const double NegligibleShare = 2e-4;

    // A step whose series has not died away by this degree, or has this much weight, is far too long to
    // be the cheapest.
    private const int HighestSurveyedDegree = 24;
    private const double MostWeight = 8;

    /// <returns>Null when the step is too long.</returns>
    public static StepWeights? Of(SampledGenerator generator, double stepLength, int cutoff)
    {
        double kept = 0;
        double second = 0;
        double fourth = 0;
        double blocked = 0;
        double letters = 0;
        int negligibleInARow = 0;
        int degree = -1;

        // A table's degrees are all counted, and so are the first few that the formula does not cancel.
        int leastDegree = Math.Max(generator.Formula.Order + 2, generator.Table?.Degree ?? 0);
        while (degree < cutoff && (negligibleInARow < 2 || degree < leastDegree))
        {
            degree++;
            double before = second;
            double integral = Integral(degree, stepLength);
            foreach (WeightSurvey survey in generator.SourcesOf(degree).Select(source => source.Survey))
            {
                kept += integral * survey.Kept;
                second += integral * survey.SecondMoment;
                fourth += integral * survey.FourthMoment;
                blocked += integral * survey.Kept * survey.EdgeGatesPerEvent;
                letters += integral * survey.Kept * survey.LettersPerEvent;
            }

            negligibleInARow = second - before <= NegligibleShare * second ? negligibleInARow + 1 : 0;
            if (!(second <= MostWeight) || degree > Math.Max(HighestSurveyedDegree, leastDegree + 2))
            {
                return null;
            }
        }

        return new StepWeights(
            kept,
            second,
            fourth,
            kept == 0 ? 0 : blocked / kept,
            kept == 0 ? 1 : letters / kept,
            degree
        );
    }

    /// <summary>The size of the integral of τ^degree over a step.</summary>
    public static double Integral(int degree, double stepLength) =>
        Math.Pow(Math.Abs(stepLength), degree + 1) / (degree + 1);
}

using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// What a source's weights are like once they are evened out. A weight below the <paramref name="Level"/> is kept with
/// the chance |w|/Level and raised to it, which leaves the mean alone. A larger one stays as it is.
/// </summary>
/// <param name="Kept">The level times the chance that a draw is kept.</param>
/// <param name="SecondMoment">The mean square of the evened weights, over the level.</param>
/// <param name="FourthMoment">The mean of their fourth power, over the level's cube.</param>
/// <param name="EdgeGatesPerEvent">How many half-steps a kept term keeps from merging, on average.</param>
/// <remarks>When no weight exceeds the level, Kept and both moments equal the mean of |w|.</remarks>
internal sealed record WeightSurvey(
    double Level,
    double Kept,
    double SecondMoment,
    double FourthMoment,
    double EdgeGatesPerEvent,
    double LettersPerEvent
)
{
    // The level is this multiple of the typical weight. A higher one evens the weights further, but wastes more draws.
    private const double LevelOverTypical = 1.25;
    private const int TermsTriedOnEdge = 64;

    /// <summary>Estimates the figures from a sample of draws.</summary>
    /// <param name="edge">The Paulis of the formula's half-steps.</param>
    public static WeightSurvey Of(PauliTerm[] draws, SupportIndex edge)
    {
        PauliTerm[] nonzero = Array.FindAll(draws, draw => draw.Coefficient != 0);
        if (nonzero.Length == 0)
        {
            return new WeightSurvey(0, 0, 0, 0, 0, 0);
        }

        // Sizes are taken relative to the largest, so that their powers cannot overflow.
        double largest = nonzero.Max(draw => Math.Abs(draw.Coefficient));
        double[] sizes = Array.ConvertAll(nonzero, draw => Math.Abs(draw.Coefficient) / largest);
        double level = Math.Min(1, LevelOverTypical * sizes.Sum(size => size * size) / sizes.Sum());
        double kept = 0;
        double second = 0;
        double fourth = 0;
        foreach (double size in sizes)
        {
            double excess = Math.Max(1, size / level);
            kept += size / excess;
            second += size * excess;
            fourth += size * excess * excess * excess;
        }

        double blocked = nonzero.Take(TermsTriedOnEdge).Average(draw => edge.Anticommuting(draw.Pauli).Length);
        double letters = nonzero.Average(draw => draw.Pauli.Weight);
        double perDraw = largest / draws.Length;
        return new WeightSurvey(level * largest, kept * perDraw, second * perDraw, fourth * perDraw, blocked, letters);
    }
}

using System.Collections.Immutable;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// All that surveys decide about a cluster plan, as plain numbers for one segment. With the formula, the step and the
/// table, if there is one, they fix its circuits. Any positive rates give the right mean, so they need no proof.
/// </summary>
/// <param name="Cutoff">D, the highest degree that is drawn.</param>
/// <param name="Strength">θ₀, to which smaller events are raised.</param>
/// <param name="FormulaTries">
/// For each degree, the mean number of draws from the formula's own clusters, or from the table. The list ends where
/// all that follow are below the least.
/// </param>
/// <param name="OmittedTries">The same for the clusters that grow from an omitted term.</param>
/// <param name="LeastTries">The least mean number of draws at degree 0. It falls as a power of the degree.</param>
/// <param name="Events">An estimate of the mean number of events, in one branch where there are two.</param>
/// <param name="SquaredStrengths">An estimate of the mean of Σθ² over those events.</param>
/// <param name="EdgeGatesPerEvent">An estimate of how many half-steps an event keeps from merging.</param>
/// <param name="LettersPerEvent">An estimate of how many letters its Pauli has.</param>
internal sealed record ClusterRates(
    int Cutoff,
    double Strength,
    ImmutableArray<double> FormulaTries,
    ImmutableArray<double> OmittedTries,
    double LeastTries,
    double Events,
    double SquaredStrengths,
    double EdgeGatesPerEvent,
    double LettersPerEvent
)
{
    private const double LeastTriesPerEvent = 0.02;

    /// <summary>The rates at which each source's surveyed level gives events of this strength.</summary>
    public static ClusterRates Of(StepWeights weights, int cutoff, double strength)
    {
        double events = weights.Kept / strength;
        double least = LeastTriesPerEvent * Math.Max(1, events);
        return new ClusterRates(
            cutoff,
            strength,
            FormulaTries: Tries(fromOmitted: false),
            OmittedTries: Tries(fromOmitted: true),
            least,
            events,
            SquaredStrengths: strength * weights.SecondMoment,
            weights.EdgeGatesPerEvent,
            weights.LettersPerEvent
        );

        ImmutableArray<double> Tries(bool fromOmitted)
        {
            List<double> tries = [];
            foreach ((ClusterKind kind, WeightSurvey survey) in weights.Sources)
            {
                double wanted = survey.Level / strength;
                if (kind.FromOmitted == fromOmitted && wanted > LeastAt(kind.Degree, least))
                {
                    tries.AddRange(Enumerable.Repeat(0.0, kind.Degree - tries.Count));
                    tries.Add(wanted);
                }
            }

            return [.. tries];
        }
    }

    /// <summary>
    /// ln E[weight²] over Σθ². Without an ancilla an event multiplies the squared weight by 1 + 4θ². With one, it
    /// multiplies it by 1 + θ², and there are two branches.
    /// </summary>
    public static double OverheadPerSquare(bool controlled) => controlled ? 2 : 4;

    /// <summary>The logarithm of the mean square of one segment's weight.</summary>
    public double LogMeanSquareWeight(bool controlled) => OverheadPerSquare(controlled) * SquaredStrengths;

    /// <summary>How many draws of this kind a segment makes, on average.</summary>
    public double TriesOf(ClusterKind kind)
    {
        ImmutableArray<double> listed = kind.FromOmitted ? OmittedTries : FormulaTries;
        return Math.Max(listed.ElementAtOrDefault(kind.Degree), LeastAt(kind.Degree, LeastTries));
    }

    /// <summary>Whether the numbers are in range, as those from a file may not be.</summary>
    public bool IsValid()
    {
        if (FormulaTries.IsDefault || OmittedTries.IsDefault)
        {
            return false;
        }

        double[] figures = [Strength, LeastTries, Events, SquaredStrengths, EdgeGatesPerEvent, LettersPerEvent];
        return Cutoff is >= 0 and <= ClusterTail.HighestCutoff
            && Strength > 0
            && LeastTries > 0
            && figures.Concat(FormulaTries).Concat(OmittedTries).All(number => double.IsFinite(number) && number >= 0);
    }

    public bool Equals(ClusterRates? other) =>
        other is not null
        && Scalars() == other.Scalars()
        && FormulaTries.SequenceEqual(other.FormulaTries)
        && OmittedTries.SequenceEqual(other.OmittedTries);

    public override int GetHashCode() => Scalars().GetHashCode();

    // The weights fall exponentially with the degree in the end, and the least rate only as a power. So the degrees of
    // little weight are drawn far more often than their surveys ask, and what a survey missed is still a small event.
    private static double LeastAt(int degree, double atZero) => atZero / Proportions.Power(1 + (degree / 2.0), 4);

    private (int, double, double, double, double, double, double) Scalars() =>
        (Cutoff, Strength, LeastTries, Events, SquaredStrengths, EdgeGatesPerEvent, LettersPerEvent);
}

using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export;

/// <summary>The mean over sampled circuits that each took many shots, and its variance.</summary>
internal static class CircuitMean
{
    /// <param name="circuits">For each distinct circuit: how often it was drawn, and its shots' values.</param>
    /// <param name="largest">The largest size that a value can have.</param>
    /// <param name="shotWeight">μ², or null when the circuits are not random.</param>
    /// <param name="shotNoise">False when the counts are probabilities rounded, not samples.</param>
    public static (double Mean, double Variance) Of(
        IReadOnlyList<(int Draws, Tally Shots)> circuits,
        double largest,
        double? shotWeight,
        bool shotNoise
    )
    {
        double draws = circuits.Sum(circuit => circuit.Draws),
            mean = circuits.Sum(circuit => circuit.Draws * circuit.Shots.Mean) / draws;
        double Noise(Tally shots) => shotNoise ? shots.VarianceOfMean(largest) : 0;
        if (shotWeight is not double weight)
        {
            return (mean, circuits.Sum(circuit => Math.Pow(circuit.Draws / draws, 2) * Noise(circuit.Shots)));
        }

        // The draws are the independent samples. Those that share a circuit share its mean, which hides the spread that
        // their shots would have shown apart; the second term puts its expected value back, whatever the shots' order.
        double squares = circuits.Sum(c =>
            c.Draws * (Math.Pow(c.Shots.Mean - mean, 2) + ((c.Draws - 1) * Noise(c.Shots)))
        );
        double unseen = Samples.Unseen(largest, draws, weight);
        return (mean, draws < 2 ? largest * largest : Math.Max(squares / (draws * (draws - 1)), unseen * unseen));
    }
}

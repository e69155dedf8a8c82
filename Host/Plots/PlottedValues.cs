using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Plots;

/// <summary>A run's estimates and the true values. An observable is named by its place in the question.</summary>
/// <param name="HasEstimates">False when the run gave the true values alone.</param>
internal sealed record PlottedValues(TimePoint[] Points, ExactCurve Curve, bool HasEstimates)
{
    // Values that are all smaller are rounding, which must not be stretched over the whole colour scale.
    private const double Rounding = 1e-12;

    public double[] Times { get; } = [.. Points.Select(point => point.Time)];

    public double[] Estimates(int observable) => [.. Points.Select(point => point.Observables[observable].Estimate)];

    /// <summary>At the run's own times.</summary>
    public double[] Exact(int observable) => [.. Times.Select(time => Curve.At(time, observable))];

    /// <summary>A family's estimates beside its true values, on one colour scale.</summary>
    /// <param name="exact">The map of the true values.</param>
    public IPanel[] SideBySide(HeatMap exact, double[][] estimates, string estimateTitle)
    {
        double[] truths = [.. exact.Values.SelectMany(row => row)];
        double[] all = [.. truths, .. estimates.SelectMany(row => row)];
        double largest = all.Select(Math.Abs).DefaultIfEmpty().Max() is double size and > Rounding ? size : 1;

        // Noise alone does not make an occupation signed.
        bool isSigned = truths.Any(value => value < -1e-9 * largest);
        exact = exact with { Scale = (isSigned ? -largest : 0, largest) };
        return HasEstimates ? [exact with { Title = estimateTitle, Values = estimates }, exact] : [exact];
    }
}

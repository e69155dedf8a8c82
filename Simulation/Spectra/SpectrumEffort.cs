using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>The circuits and shots of a spectrum, planned or taken. Immutable.</summary>
public sealed class SpectrumEffort
{
    /// <param name="points">Of the design's first points, or of all.</param>
    internal SpectrumEffort(SpectrumDesign design, IReadOnlyList<CurveBound.Point> points, int groups)
    {
        Resolution = design.Resolution;
        Confidence = design.Confidence;
        ConfidenceIsProven = !points.Any(point => point.Plan.OverheadIsEstimated);
        Times = design.Points();
        LongestTime = design.Time(design.Times - 1);
        Shots = groups * points.Sum(point => (double)point.Shots);
        Rotations = groups * points.Sum(point => point.Shots * point.Plan.Rotations);
        Cnots = groups * points.Sum(point => point.Shots * point.Plan.Cnots);
        Deepest = points.MaxBy(point => point.Plan.Rotations).Plan;
        ErrorBound = CurveBound.Of(design, points);
    }

    /// <summary>σ.</summary>
    public double Resolution { get; }

    /// <summary>s, the most by which the curve differs from the true one, at all energies together.</summary>
    public double ErrorBound { get; }

    /// <summary>The least chance that <see cref="ErrorBound"/> holds, and with it all that is called proven.</summary>
    public double Confidence { get; }

    /// <summary>
    /// False when the circuits' weights vary. The confidence then also assumes that their mean square is at most 25%
    /// above the planner's seeded estimate.
    /// </summary>
    public bool ConfidenceIsProven { get; }

    /// <summary>How many times are measured or, with observables, how many pairs of times.</summary>
    public int Times { get; }

    public double LongestTime { get; }

    /// <summary>Of all times and all groups of terms together.</summary>
    public double Shots { get; }

    /// <summary>In the evolutions of all those shots.</summary>
    public double Rotations { get; }

    /// <summary>In the evolutions of all those shots.</summary>
    public double Cnots { get; }

    /// <summary>The plan with the most rotations.</summary>
    public PlanSummary Deepest { get; }
}

using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// The bound on a spectrum's whole curve: the cut in time, the aliasing, the circuits' bias and the shots' noise.
/// docs/spectrum.md has the proof.
/// </summary>
internal static class CurveBound
{
    /// <param name="points">Of the design's first points, or of all.</param>
    public static double Of(SpectrumDesign design, IReadOnlyList<Point> points)
    {
        double[] meanWeights = design.MeanTimeWeights();
        double systematic = design.Cut() + design.Aliased;
        List<(double Size, long Samples)> terms = [];
        for (int time = 0; time < design.Times; time++)
        {
            double timeWeight = design.TimeWeight(time);
            if (!IsMeasured(design, points, time))
            {
                // It is left out of the curve, and an amplitude is at most 1.
                systematic += timeWeight;
                continue;
            }

            foreach ((int mean, double meanWeight) in meanWeights.Index())
            {
                Point point = points[(time * design.MeanTimes) + mean];
                systematic += timeWeight * meanWeight * point.Bias;
                terms.Add((timeWeight * meanWeight * Math.Pow(point.Plan.LcuOneNorm, 2), point.Samples));
            }
        }

        return systematic + (SpectrumDesign.BetweenGridPoints() * Noise(design, terms));
    }

    /// <summary>Whether a time has shots at each of its mean times.</summary>
    public static bool IsMeasured(SpectrumDesign design, IReadOnlyList<Point> points, int time) =>
        (time + 1) * design.MeanTimes <= points.Count
        && Enumerable.Range(time * design.MeanTimes, design.MeanTimes).All(point => points[point].Samples > 0);

    private static double Noise(SpectrumDesign design, List<(double Size, long Samples)> terms)
    {
        if (design.Damping == 0)
        {
            // Hoeffding's inequality. The two parts enter with a cosine and a sine, whose squares add up to 1.
            return Math.Sqrt(2 * design.Exponent() * terms.Sum(term => term.Size * term.Size / term.Samples));
        }

        double fromDamping = ShotNoise.CostOfVaryingWeights * design.Damping / 2 * terms.Sum(term => term.Size);
        double heaviestShot = terms.Select(term => term.Size / term.Samples).DefaultIfEmpty().Max();
        return fromDamping + (design.Exponent() * heaviestShot / design.Damping);
    }

    /// <param name="Shots">For each group of terms.</param>
    /// <param name="Samples">The independent samples of the part that has fewer.</param>
    /// <param name="Bias">A bound in the complex plane.</param>
    internal readonly record struct Point(PlanSummary Plan, long Shots, long Samples, double Bias)
    {
        public static Point Planned(Plan plan, long shots) =>
            new(plan.Summary, shots, shots, Math.Sqrt(2) * plan.Summary.BiasBound(1));

        public static Point Measured(TimePoint point, long shots)
        {
            double bias = double.Hypot(point.Observables[0].BiasBound, point.Observables[1].BiasBound);
            return new Point(point.Plan, shots, point.Samples.Min(samples => samples.Shots), bias);
        }
    }
}

using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// The energy lines that a start state holds, and the curve Σ w·exp(−(E − Eⱼ)²/2σ²) over its eigenvalues Eⱼ and their
/// weights w. Immutable.
/// </summary>
public sealed class SpectrumResult
{
    private const int EnergiesPerResolution = 8;

    /// <param name="points">Of the design's first points, or of all; at least one.</param>
    /// <param name="shots">Those of each point, for each group of terms.</param>
    internal SpectrumResult(SpectrumDesign design, IReadOnlyList<TimePoint> points, IEnumerable<long> shots, int groups)
    {
        CurveBound.Point[] figures = [.. points.Zip(shots, CurveBound.Point.Measured)];
        Effort = new SpectrumEffort(design, figures, groups);
        double bound = Effort.ErrorBound;
        Warnings = WeightCheck.Warnings(points);

        int[] times = [.. Enumerable.Range(0, design.Times).Where(k => CurveBound.IsMeasured(design, figures, k))];
        IsPartial = times.Length < design.Times;
        Signal amplitude = Signal.Amplitude(design, points, times);
        int steps = (int)Math.Round(EnergiesPerResolution * design.Period / design.Resolution);
        double lowest = design.Centre - (design.Period / 2);
        double step = design.Period / steps;
        double[] energies = [.. Enumerable.Range(0, steps + 1).Select(index => lowest + (index * step))];
        Energies = energies;
        Values = amplitude.CurveOn(lowest, step, energies.Length);

        (Signal, Signal)[] observed =
        [
            .. design.Observables.Select((_, k) => Signal.OfObservable(design, points, times, k)),
        ];
        Lines =
        [
            .. from fitted in new LineFit(amplitude, design.Resolution, energies, bound).Lines()
            let leastHeight = amplitude.CurveAt(fitted.Energy) - bound
            where leastHeight > 0
            select new SpectralLine
            {
                Energy = fitted.Energy,
                StandardError = fitted.StandardError,
                Weight = fitted.Weight,
                WeightError = Math.Sqrt(amplitude.VarianceOf(fitted.Filter)),
                Radius = design.Resolution * Math.Sqrt(2 * Math.Log(1 / Math.Min(1, leastHeight))),
                IsTooWide = fitted.IsTooWide,
                Observables = [.. design.Observables.Zip(observed, (o, parts) => InLine(o, parts, amplitude, fitted))],
            },
        ];
        Unseen = BelowTheLines(step);
    }

    /// <summary>By rising energy.</summary>
    public IReadOnlyList<SpectralLine> Lines { get; }

    /// <summary>Evenly spaced. An eigenstate beyond them has less weight than the error bound.</summary>
    public IReadOnlyList<double> Energies { get; }

    /// <summary>The curve at each of the <see cref="Energies"/>.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>
    /// Proven at the confidence: no eigenstate below this energy, the foot of the lowest peak, has more weight. With no
    /// line it covers all <see cref="Energies"/>.
    /// </summary>
    public (double Below, double Weight) Unseen { get; }

    /// <summary>Whether some times have no shots. The bounds allow for that, but the fit is then poor.</summary>
    public bool IsPartial { get; }

    /// <summary>The shots that were taken, and the bound that they give.</summary>
    public SpectrumEffort Effort { get; }

    /// <summary>What speaks against the bounds: weights that disagree with their plan, or rounding.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; }

    private static LineObservable InLine(
        SpectrumDesign.Property observable,
        (Signal Alone, Signal WithAmplitude) measured,
        Signal amplitude,
        LineFit.Fitted line
    )
    {
        double weight = amplitude.Combine(line.Filter);
        double ratio = measured.Alone.Combine(line.Filter) / weight;
        double ofNumerator = measured.Alone.VarianceOf(line.Filter);
        double ofWeight = amplitude.VarianceOf(line.Filter);
        double covariance = (measured.WithAmplitude.VarianceOf(line.Filter) - ofNumerator - ofWeight) / 2;
        double variance = ofNumerator - (2 * ratio * covariance) + (ratio * ratio * ofWeight);
        double error = Math.Sqrt(Math.Max(0, variance)) / Math.Abs(weight);
        return new(observable.Name, observable.Identity + (observable.OneNorm * ratio), observable.OneNorm * error);
    }

    // An eigenstate's own peak is no higher than the true curve, and an energy of the list is within half a step of it.
    private (double Below, double Weight) BelowTheLines(double step)
    {
        double bound = Effort.ErrorBound;
        int foot = Energies.Count - 1;
        if (Lines.Count > 0)
        {
            foot = Energies.Count(energy => energy <= Lines[0].Energy) - 1;
            while (foot > 0 && Values[foot] > bound / 2)
            {
                foot--;
            }
        }

        foot = Math.Max(0, foot);
        double highest = Math.Max(0, Values.Take(foot + 1).Max());
        double offCentre = Math.Exp(Math.Pow(step / 2 / Effort.Resolution, 2) / 2);
        return (Energies[foot], Math.Min(1, (highest + bound) * offCentre));
    }
}

using TrotterLcu.Host.Options;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Plots;

/// <summary>The picture of a run: a row for each family, one for the other observables, and any spectra.</summary>
internal sealed class RunPlot(PlotFile file, Question question, double[] times, Terminal terminal)
{
    // A list may give its times in any order, and some of them twice.
    private readonly double[] rising = [.. times.Distinct().Order()];
    private readonly int[] loneObservables =
    [
        .. Enumerable
            .Range(0, question.Observables.Length)
            .Except(question.Families.SelectMany(family => family.Places)),
    ];
    private ExactCurve? curve;
    private SpectrumPanels? spectra;

    /// <summary>The run's options, with what the picture needs of it.</summary>
    public RunOptions Completed(RunOptions options, bool onCones) =>
        options with
        {
            // Only curves show the values without compensation. They are noiseless, so no fair match for noisy shots.
            PlainTrotter = loneObservables.Length > 0 && options.Noise == 0,

            // The whole system may be too large for an exact curve, so each cone finds its own values.
            Exact = options.Exact || onCones,
        };

    public void FindExactCurve(RunOptions options)
    {
        double[] curveTimes =
            loneObservables.Length > 0 ? ExactCurve.SmoothTimes(rising, question.Hamiltonian) : rising;
        bool runFindsIt = (options.Exact || options.Backend == "exact") && curveTimes.Length == rising.Length;
        if (!runFindsIt)
        {
            curve = ExactCurve.Evolve(question, curveTimes, options.Threads, terminal);
        }

        // Under drives there are no energy levels for a spectrum to show.
        bool hasLines = question.Kind != QuestionKind.Means && !question.Hamiltonian.IsDriven;
        if (hasLines && rising.Length >= Spectrum.FewestTimes)
        {
            spectra = new SpectrumPanels(question, options.Threads, terminal);
        }
    }

    public void Write(StoredRun run)
    {
        // A run on light cones that was interrupted lacks some observables altogether.
        if (run.Result.IsPartial && run.Result.Points[0].Plan.LightCone is not null)
        {
            return;
        }

        ExactCurve exact = curve ?? ExactCurve.Of(run.Result);
        IEnumerable<TimePoint> known = run.Result.Points.TakeWhile(point => exact.Has(point.Time));
        TimePoint[] points = [.. known.DistinctBy(point => point.Time).OrderBy(point => point.Time)];
        var values = new PlottedValues(points, exact, HasEstimates: run.Backend != "exact");
        var panels = new ValuePanels(question, values, run.Result.IsPartial, run.Noise);
        List<IPanel[]> rows = [.. question.Families.Select(panels.Family)];
        if (loneObservables.Length > 0)
        {
            rows.Add([panels.Curves(loneObservables)]);
        }

        if (spectra is not null && points.Length >= Spectrum.FewestTimes)
        {
            if (TimeRange.AreEvenlySpaced(values.Times))
            {
                rows.AddRange(spectra.Rows(values, loneObservables));
            }
            else
            {
                terminal.Note("No spectrum is drawn, since the times are not evenly spaced.");
            }
        }

        file.Write(rows);
    }
}

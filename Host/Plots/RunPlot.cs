using TrotterLcu.Host.Options;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Plots;

/// <summary>The picture of a run: a row for each family, one for the other observables, and any spectra.</summary>
internal sealed class RunPlot(PlotFile file, Question question, double[] times)
{
    private readonly int[] loneObservables =
    [
        .. Enumerable
            .Range(0, question.Observables.Length)
            .Except(question.Families.SelectMany(family => family.Places)),
    ];
    private ExactCurve? curve;
    private SpectrumPanels? spectra;

    /// <summary>Only curves show the circuits without their compensation.</summary>
    public bool ShowsPlainTrotter => loneObservables.Length > 0;

    public void FindExactCurve(RunOptions options, Terminal terminal)
    {
        double[] curveTimes =
            loneObservables.Length > 0 ? ExactCurve.SmoothTimes(times, question.Problem.Hamiltonian) : times;
        bool runFindsIt = (options.Exact || options.Backend == "exact") && curveTimes.Length == times.Length;
        if (!runFindsIt)
        {
            curve = ExactCurve.Evolve(question, curveTimes, options.Threads, terminal);
        }

        // Under drives there are no energy levels for a spectrum to show.
        bool hasLines = question.Kind != QuestionKind.Means && !question.Problem.Hamiltonian.IsDriven;
        if (hasLines && times.Length >= Spectrum.FewestTimes)
        {
            spectra = new SpectrumPanels(question, options.Threads, terminal);
        }
    }

    public void Write(StoredRun run)
    {
        ExactCurve exact = curve ?? ExactCurve.Of(run.Result);
        TimePoint[] points = [.. run.Result.Points.TakeWhile(point => exact.Has(point.Time))];
        var values = new PlottedValues(points, exact, HasEstimates: run.Backend != "exact");
        var panels = new ValuePanels(question, values, run.Result.IsPartial, run.Noise);
        List<IPanel[]> rows = [.. question.Families.Select(panels.Family)];
        if (loneObservables.Length > 0)
        {
            rows.Add([panels.Curves(loneObservables)]);
        }

        if (spectra is not null && points.Length >= Spectrum.FewestTimes)
        {
            rows.AddRange(spectra.Rows(values, loneObservables));
        }

        file.Write(rows);
    }
}

using System.Diagnostics;
using MathNet.Numerics;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>One figure of each contender along a sweep, for a chart and for fitted powers.</summary>
internal sealed class SweepCurves(Sweep sweep, IReadOnlyList<Comparison> results, Synthesis synthesis, Metric metric)
{
    public Metric Metric => metric;

    /// <summary>Whether depth and total cost are in T gates, rather than in rotations.</summary>
    public bool CountsTGates => results[0].Problem.Options.Cost == GateCost.T;

    public string MetricName =>
        metric switch
        {
            Metric.Depth when CountsTGates => "T gates per shot",
            Metric.Total when CountsTGates => "total cost: T gates × shot overhead",
            Metric.Depth => "rotations per shot, with Toffolis by their T gates",
            Metric.Rotations => "Rz gates per shot",
            Metric.Cnots => "CNOT gates per shot",
            Metric.T => "T gates per shot",
            Metric.Total => "total cost: rotations × shot overhead",
            Metric.Qubits => "qubits",
            _ => throw new UnreachableException(),
        };

    public IEnumerable<PowerLaw> Fits() =>
        Curves().Select(curve => new PowerLaw(curve.Series.Label, Exponent(curve.Series)));

    public Chart Chart(string problemName)
    {
        IEnumerable<SweepAxis> steady = SweepAxis.All.Where(axis => axis != sweep.Varied && axis != sweep.Repeated);
        string title = string.Join(", ", steady.Select(axis => ValueIn(series: 0, axis)).Prepend(problemName));
        Chart.Series[] curves = [.. Curves().Select(WithOverheadInLabel)];
        return new Chart(title, sweep.Varied!.Label, MetricName, Logarithmic: true, curves);
    }

    private static double? Exponent(Chart.Series curve)
    {
        if (curve.X.Distinct().Count() < 2)
        {
            return null;
        }

        (_, double slope) = Fit.Line([.. curve.X.Select(x => Math.Log(x))], [.. curve.Y.Select(y => Math.Log(y))]);
        return slope;
    }

    // A figure per shot means little without the shots that go with it.
    private Chart.Series WithOverheadInLabel((Chart.Series Series, double MostOverhead) curve)
    {
        string overhead = Number(curve.MostOverhead, "0.#");
        bool isSaid = overhead != "1" && metric is not (Metric.Total or Metric.Qubits);
        return isSaid ? curve.Series with { Label = $"{curve.Series.Label}, up to {overhead}× shots" } : curve.Series;
    }

    private IEnumerable<(Chart.Series Series, double MostOverhead)> Curves()
    {
        if (sweep.Varied is not SweepAxis varied)
        {
            yield break;
        }

        foreach ((int index, Comparison[] series) in results.Chunk(sweep.PointsPerSeries).Index())
        {
            Chart.Style style = index == 0 ? Plots.Chart.Style.Joined : Plots.Chart.Style.Dashed;
            for (int row = 0; row < series[0].Rows.Count; row++)
            {
                // A logarithmic axis has no place for a row with no gates.
                Comparison[] shown = [.. series.Where(result => Figure(result.Rows[row]) > 0)];
                if (shown.Length > 0)
                {
                    double[] x = [.. shown.Select(result => varied.Of(result.Problem))];
                    double[] y = [.. shown.Select(result => Figure(result.Rows[row]))];
                    double mostOverhead = shown.Max(result => result.Rows[row].Cost!.ShotOverhead);
                    yield return (new Chart.Series(Label(index, row), row, style, x, y), mostOverhead);
                }
            }
        }
    }

    private string Label(int series, int row)
    {
        Contender contender = results[0].Rows[row].Contender;
        string label = contender.Name;
        if (contender.Basis != CostBasis.Circuit)
        {
            label += $" ({ComparisonReport.Name(contender.Basis)})";
        }

        if (sweep.Repeated is SweepAxis repeated)
        {
            label += $", {ValueIn(series, repeated)}";
        }

        return label;
    }

    private string ValueIn(int series, SweepAxis axis)
    {
        int first = series * sweep.PointsPerSeries;
        bool followsQubits = axis == SweepAxis.Time && !sweep.Points[first].ContainsKey(axis);
        return followsQubits ? "t = n" : axis.ValueIn(results[first].Problem);
    }

    private double Figure(ComparisonRow row)
    {
        if (row.Cost is not Cost cost)
        {
            return 0;
        }

        return metric switch
        {
            Metric.Depth => cost.Depth(synthesis),
            Metric.Rotations => cost.Rotations,
            Metric.Cnots => cost.Cnots,
            Metric.T => cost.TGates(synthesis),
            Metric.Total => cost.Total(synthesis),
            Metric.Qubits => cost.Qubits,
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>The p of the best fit y ∝ x^p; null for one point. The names are keys of the JSON.</summary>
    internal sealed record PowerLaw(string Name, double? Exponent);
}

using TrotterLcu.Simulation.Spectra;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Plots;

/// <summary>A spectrum's curve with its proven band, its fitted lines, and the true lines as sticks.</summary>
internal static class LinesChart
{
    // The picture ends this many σ beyond its outermost lines. True lines count down to this share of the bound.
    private const double Margin = 6;
    private const double ShareOfBoundShown = 0.2;

    /// <summary>Weaker true lines are left out of tables and pictures.</summary>
    public static double LeastWeightShown(SpectrumEffort effort, ExactSpectrum exact) =>
        ShareOfBoundShown * Math.Min(effort.ErrorBound, exact.Lines.Max(line => line.Weight));

    public static Chart Of(SpectrumEffort effort, SpectrumResult? result, ExactSpectrum? exact)
    {
        var sticks = exact?.Lines.Where(line => line.Weight >= LeastWeightShown(effort, exact)).ToArray() ?? [];
        List<Chart.Series> curves = [];
        if (result is not null)
        {
            double[] marked = [.. result.Lines.Select(line => line.Energy), .. sticks.Select(line => line.Energy)];
            curves.AddRange(Measured(result, marked));
        }

        if (exact is not null)
        {
            double[] energies = [.. sticks.Select(line => line.Energy)];
            curves.Add(new("exact lines", 3, Chart.Style.Sticks, energies, [.. sticks.Select(line => line.Weight)]));
        }

        string title = $"The start state's spectrum at the resolution {Number(effort.Resolution)}";
        return new Chart(title, "energy", "weight", Logarithmic: false, curves);
    }

    private static IEnumerable<Chart.Series> Measured(SpectrumResult result, double[] marked)
    {
        SpectrumEffort effort = result.Effort;
        double lowest = marked.Length == 0 ? double.MinValue : marked.Min() - (Margin * effort.Resolution);
        double highest = marked.Length == 0 ? double.MaxValue : marked.Max() + (Margin * effort.Resolution);
        (double Energy, double Value)[] shown =
        [
            .. result.Energies.Zip(result.Values).Where(point => point.First >= lowest && point.First <= highest),
        ];
        yield return new Chart.Series(
            $"curve, with its {Number(100 * effort.Confidence, "G6")}% band",
            Hue: 0,
            Chart.Style.Band,
            [.. shown.Select(point => point.Energy)],
            [.. shown.Select(point => point.Value)],
            [.. shown.Select(_ => effort.ErrorBound)]
        );
        foreach (IGrouping<bool, SpectralLine> lines in result.Lines.GroupBy(line => line.IsTooWide))
        {
            yield return new Chart.Series(
                lines.Key ? "too wide for one line" : "fitted lines",
                lines.Key ? 2 : 1,
                Chart.Style.Points,
                [.. lines.Select(line => line.Energy)],
                [.. lines.Select(line => line.Weight)]
            );
        }
    }
}

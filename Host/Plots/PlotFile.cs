using System.Globalization;
using System.Text;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Plots;

/// <summary>A picture as PNG or SVG. It needs no display, and brings its own font.</summary>
internal sealed class PlotFile
{
    private const int Width = 1100,
        Height = 620,
        LongestLabel = 48;
    private const string FontName = "DejaVu Sans";

    // ScottPlot's fonts are global, and not safe for several threads.
    private static readonly Lock Drawing = new();
    private readonly ResultFile file;

    /// <exception cref="InputException">The path has another ending, or cannot be written.</exception>
    public PlotFile(string path) =>
        file = Path.GetExtension(path).ToLowerInvariant() is ".png" or ".svg"
            ? new ResultFile(path)
            : throw new InputException($"--plot '{path}' must end in .png or .svg.");

    public void Write(Chart chart)
    {
        if (chart.Curves.Count == 0)
        {
            throw new InputException(
                $"No row has a cost to draw, so '{file.Path}' was not written. Choose other --rows, or raise the budgets."
            );
        }

        lock (Drawing)
        {
            using Plot plot = Draw(chart);
            file.Write(
                file.Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                    ? Encoding.UTF8.GetBytes(plot.GetSvgXml(Width, Height))
                    : plot.GetImageBytes(Width, Height, ImageFormat.Png)
            );
        }
    }

    private static Plot Draw(Chart chart)
    {
        if (Fonts.FontResolvers is not [EmbeddedFont, ..])
        {
            Fonts.FontResolvers.Insert(0, new EmbeddedFont());
            Fonts.Default = FontName;
        }

        var plot = new Plot();
        foreach (Chart.Series series in chart.Curves.Where(series => series.X.Length > 0))
        {
            Add(plot, series, chart.Logarithmic);
        }

        plot.Title(Printable(chart.Title), 16);
        plot.XLabel(chart.XLabel, 15);
        plot.YLabel(chart.YLabel, 15);
        foreach (IAxis axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
        {
            axis.TickLabelStyle.FontSize = 13;
            axis.TickGenerator = chart.Logarithmic
                ? Decades([
                    .. chart
                        .Curves.SelectMany(series => axis == plot.Axes.Left ? series.Y : series.X)
                        .DefaultIfEmpty(1),
                ])
                : axis.TickGenerator;
        }

        plot.Legend.FontSize = 13;
        plot.Legend.SymbolWidth = 36;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.ShowLegend(Edge.Right);
        return plot;
    }

    private static void Add(Plot plot, Chart.Series series, bool logarithmic)
    {
        MarkerShape[] shapes =
        [
            MarkerShape.FilledCircle,
            MarkerShape.FilledSquare,
            MarkerShape.FilledTriangleUp,
            MarkerShape.FilledDiamond,
            MarkerShape.FilledTriangleDown,
        ];
        double[] Placed(double[] values) => logarithmic ? [.. values.Select(Math.Log10)] : values;

        // After the first ten colours come their paler twins.
        Color colour = new ScottPlot.Palettes.Category20().GetColor(((2 * series.Hue) + (series.Hue / 10 % 2)) % 20);
        ScottPlot.Plottables.Scatter curve = plot.Add.Scatter(Placed(series.X), Placed(series.Y), colour);
        curve.LegendText = Printable(
            series.Label.Length > LongestLabel
                ? $"{series.Label[..(LongestLabel / 2)]}…{series.Label[^(LongestLabel / 2)..]}"
                : series.Label
        );
        curve.LineWidth = series.Look is Chart.Style.Points or Chart.Style.Crosses ? 0 : 2;
        curve.LinePattern = series.Look == Chart.Style.Dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        curve.MarkerShape = series.Look switch
        {
            Chart.Style.Line => MarkerShape.None,
            Chart.Style.Crosses => MarkerShape.Eks,
            _ => shapes[series.Hue % shapes.Length],
        };
        curve.MarkerSize = series.Look == Chart.Style.Crosses ? 10 : 8;
        curve.MarkerLineWidth = series.Look == Chart.Style.Crosses ? 2 : 0;
        if (series.Errors is not null)
        {
            plot.Add.ErrorBar(series.X, series.Y, series.Errors).Color = colour;
        }
    }

    // Powers of ten are labelled, and over a short range their multiples too, or a few whole values themselves.
    private static NumericManual Decades(double[] values)
    {
        var ticks = new NumericManual();
        double low = Math.Log10(values.Min()),
            high = Math.Log10(values.Max());
        if (high - low < 1 && values.Distinct().ToArray() is { Length: <= 8 } few && few.All(double.IsInteger))
        {
            Array.ForEach(few, value =>
                ticks.AddMajor(Math.Log10(value), value.ToString("N0", CultureInfo.InvariantCulture))
            );
            return ticks;
        }

        for (int power = (int)Math.Floor(low) - 1; power <= high + 1; power++)
        {
            for (int digit = 1; digit < 10; digit++)
            {
                double value = digit * Math.Pow(10, power);
                if (high - low < 1 || digit == 1 || (high - low < 2.1 && digit is 2 or 5))
                {
                    ticks.AddMajor(
                        Math.Log10(value),
                        low >= -2 && high < 4
                            ? value.ToString("G4", CultureInfo.InvariantCulture)
                            : Scientific(digit, power)
                    );
                }
                else
                {
                    ticks.AddMinor(Math.Log10(value));
                }
            }
        }

        return ticks;
    }

    private static string Scientific(int digit, int power) =>
        (digit == 1 ? "10" : $"{digit}×10")
        + string.Concat(
            power.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0'])
        );

    // XML cannot hold control characters.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private sealed class EmbeddedFont : IFontResolver
    {
        private readonly SKTypeface typeface = SKTypeface.FromStream(
            typeof(PlotFile).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
        );

        public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => typeface;

        public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) =>
            typeface;
    }
}

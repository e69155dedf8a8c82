using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Plots;

/// <summary>Turns a panel into a ScottPlot plot.</summary>
internal static class PanelDrawing
{
    private const int LongestLabel = 48;
    private const int MostRowLabels = 20;
    private const int TitleSize = 16;
    private const int AxisLabelSize = 15;
    private const int SmallTextSize = 13;
    private const double BandOpacity = 0.25;

    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
    ];

    public static Plot Draw(IPanel panel)
    {
        var plot = new Plot();
        plot.Title(Printable(panel.Title), TitleSize);
        plot.XLabel(Printable(panel.XLabel), AxisLabelSize);
        plot.YLabel(Printable(panel.YLabel), AxisLabelSize);
        plot.Axes.Bottom.TickLabelStyle.FontSize = SmallTextSize;
        plot.Axes.Left.TickLabelStyle.FontSize = SmallTextSize;
        switch (panel)
        {
            case Chart chart:
                AddCurves(plot, chart);
                break;
            case HeatMap map:
                AddColours(plot, map);
                break;
            default:
                throw new ArgumentException($"A {panel.GetType().Name} cannot be drawn.", nameof(panel));
        }

        return plot;
    }

    private static void AddCurves(Plot plot, Chart chart)
    {
        foreach (Chart.Series series in chart.Curves.Where(series => series.X.Length > 0))
        {
            AddCurve(plot, series, chart.Logarithmic);
        }

        if (chart.Logarithmic)
        {
            plot.Axes.Bottom.TickGenerator = LogarithmicTicks.For(chart.Curves.SelectMany(series => series.X));
            plot.Axes.Left.TickGenerator = LogarithmicTicks.For(chart.Curves.SelectMany(series => series.Y));
        }

        if (chart.CountsAlongX)
        {
            plot.Axes.Bottom.TickGenerator = WholeNumbers();
        }

        plot.Legend.FontSize = SmallTextSize;
        plot.Legend.SymbolWidth = 36;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.ShowLegend(Edge.Right);
    }

    private static void AddCurve(Plot plot, Chart.Series series, bool logarithmic)
    {
        double[] Placed(double[] values) => logarithmic ? [.. values.Select(Math.Log10)] : values;

        Color colour = ColourOf(series.Hue);
        if (series.Look == Chart.Style.Sticks)
        {
            AddSticks(plot, series, colour);
            return;
        }

        if (series is { Look: Chart.Style.Band, Errors: double[] errors })
        {
            double[] Edge(int side) => [.. series.Y.Zip(errors, (value, error) => value + (side * error))];
            FillY band = plot.Add.FillY(series.X, Edge(-1), Edge(1));
            band.FillColor = colour.WithAlpha(BandOpacity);
            band.LineWidth = 0;
            series = series with { Look = Chart.Style.Line, Errors = null };
        }

        bool isCrosses = series.Look == Chart.Style.Crosses;
        Scatter curve = plot.Add.Scatter(Placed(series.X), Placed(series.Y), colour);
        curve.LegendText = Printable(Shortened(series.Label));
        curve.LineWidth = isCrosses || series.Look == Chart.Style.Points ? 0 : 2;
        curve.LinePattern = series.Look == Chart.Style.Dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        curve.MarkerShape = series.Look switch
        {
            Chart.Style.Line => MarkerShape.None,
            Chart.Style.Crosses => MarkerShape.Eks,
            _ => Shapes[series.Hue % Shapes.Length],
        };
        curve.MarkerSize = isCrosses ? 10 : 8;
        curve.MarkerLineWidth = isCrosses ? 2 : 0;
        if (series.Errors is not null)
        {
            plot.Add.ErrorBar(series.X, series.Y, series.Errors).Color = colour;
        }
    }

    private static void AddSticks(Plot plot, Chart.Series series, Color colour)
    {
        foreach ((int index, (double x, double y)) in series.X.Zip(series.Y).Index())
        {
            LinePlot stick = plot.Add.Line(x, 0, x, y);
            stick.Color = colour;
            stick.LineWidth = 2;
            stick.LegendText = index == 0 ? Printable(series.Label) : "";
        }
    }

    private static void AddColours(Plot plot, HeatMap map)
    {
        // The picture's first row is its top one, and so holds the largest y.
        double[,] cells = new double[map.Y.Length, map.X.Length];
        for (int row = 0; row < map.Y.Length; row++)
        {
            for (int column = 0; column < map.X.Length; column++)
            {
                cells[row, column] = map.Values[^(row + 1)][column];
            }
        }

        double[] rows = map.Y;
        if (!TimeRange.AreEvenlySpaced(map.Y))
        {
            // The rows are equally high, so each is labelled with its own y.
            rows = [.. map.Y.Select((_, row) => (double)row)];
            int stride = 1 + (rows.Length / MostRowLabels);
            string Label(double y, int row) => row % stride == 0 ? TextReport.Number(y, "G6") : "";
            plot.Axes.Left.TickGenerator = new NumericManual(rows, [.. map.Y.Select(Label)]);
        }

        double halfRow = (rows[1] - rows[0]) / 2;
        var area = new CoordinateRect(map.X[0] - 0.5, map.X[^1] + 0.5, rows[0] - halfRow, rows[^1] + halfRow);
        Heatmap colours = plot.Add.Heatmap(cells);
        colours.Rectangle = area;
        colours.ManualRange = new ScottPlot.Range(map.Scale.Low, map.Scale.High);
        colours.Colormap =
            map.Scale.Low < 0 && map.Scale.High > 0
                ? new ScottPlot.Colormaps.Balance()
                : new ScottPlot.Colormaps.Viridis();
        plot.Add.ColorBar(colours).Axis.TickLabelStyle.FontSize = SmallTextSize;
        plot.Axes.SetLimits(area);
        plot.Axes.Bottom.TickGenerator = WholeNumbers();
        plot.HideGrid();
    }

    private static NumericAutomatic WholeNumbers() =>
        new() { IntegerTicksOnly = true, MinorTickGenerator = new EvenlySpacedMinorTickGenerator(0) };

    // The palette alternates ten strong colours with their paler twins. The strong ones are used first.
    private static Color ColourOf(int hue)
    {
        const int StrongColours = 10;
        bool isPale = hue / StrongColours % 2 == 1;
        return new ScottPlot.Palettes.Category20().GetColor((2 * (hue % StrongColours)) + (isPale ? 1 : 0));
    }

    private static string Shortened(string label) =>
        label.Length > LongestLabel ? $"{label[..(LongestLabel / 2)]}…{label[^(LongestLabel / 2)..]}" : label;

    // XML cannot hold control characters. A line feed starts a title's second line.
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}

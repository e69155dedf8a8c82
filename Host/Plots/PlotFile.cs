using ScottPlot;
using SkiaSharp;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Plots;

/// <summary>A picture as PNG or SVG. It needs no display, and brings its own font.</summary>
internal sealed class PlotFile
{
    private const int Width = 1100;
    private const int HeightOfOneRow = 620;
    private const int HeightAmongRows = 460;
    private const string FontName = "DejaVu Sans";

    // ScottPlot's fonts are global, and not safe for several threads.
    private static readonly Lock Drawing = new();
    private readonly ResultFile file;
    private readonly StatusLine? status;

    /// <exception cref="InputException">The path has another ending, or cannot be written.</exception>
    public PlotFile(string path, StatusLine? status)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".png" or ".svg"))
        {
            throw new InputException($"--plot '{path}' must end in .png or .svg.");
        }

        file = new ResultFile(path);
        this.status = status;
    }

    public void Write(Chart chart)
    {
        if (chart.Curves.Count == 0)
        {
            throw new InputException(
                $"No row has a cost to draw, so '{file.Path}' was not written. "
                    + "Choose other --rows, or raise the budgets."
            );
        }

        IPanel[] onlyRow = [chart];
        Write([onlyRow]);
    }

    /// <param name="rows">From top to bottom. The panels of a row share its width.</param>
    public void Write(IReadOnlyList<IPanel[]> rows)
    {
        using var activity = new Activity("Drawing", status);
        int height = rows.Count == 1 ? HeightOfOneRow : rows.Count * HeightAmongRows;
        lock (Drawing)
        {
            UseEmbeddedFont();
            bool isSvg = file.Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            file.Write(isSvg ? Svg(rows, height) : Png(rows, height));
        }
    }

    private static byte[] Svg(IReadOnlyList<IPanel[]> rows, int height)
    {
        using var bytes = new MemoryStream();

        // The document is complete only once its canvas is closed.
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, height), bytes))
        {
            Render(canvas, rows, height / rows.Count);
        }

        return bytes.ToArray();
    }

    private static byte[] Png(IReadOnlyList<IPanel[]> rows, int height)
    {
        using var surface = SKSurface.Create(new SKImageInfo(Width, height));
        Render(surface.Canvas, rows, height / rows.Count);
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode();
        return png.ToArray();
    }

    private static void Render(SKCanvas canvas, IReadOnlyList<IPanel[]> rows, int rowHeight)
    {
        canvas.Clear(SKColors.White);
        foreach ((int row, IPanel[] panels) in rows.Index())
        {
            int panelWidth = Width / panels.Length;
            foreach ((int column, IPanel panel) in panels.Index())
            {
                using Plot plot = PanelDrawing.Draw(panel);
                plot.RenderManager.ClearCanvasBeforeEachRender = false;
                var corner = new Pixel(column * panelWidth, row * rowHeight);
                plot.Render(canvas, new PixelRect(corner, new PixelSize(panelWidth, rowHeight)));
            }
        }
    }

    private static void UseEmbeddedFont()
    {
        if (Fonts.FontResolvers is not [EmbeddedFont, ..])
        {
            Fonts.FontResolvers.Insert(0, new EmbeddedFont());
            Fonts.Default = FontName;
        }
    }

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

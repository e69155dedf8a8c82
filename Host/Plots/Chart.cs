namespace TrotterLcu.Host.Plots;

/// <summary>A panel of curves.</summary>
/// <param name="Logarithmic">For both axes; all values are then above zero.</param>
internal sealed record Chart(
    string Title,
    string XLabel,
    string YLabel,
    bool Logarithmic,
    IReadOnlyList<Chart.Series> Curves
) : IPanel
{
    public enum Style
    {
        Line,
        Joined,
        Dashed,
        Points,
        Crosses,

        /// <summary>A line with its errors as a shaded band.</summary>
        Band,

        /// <summary>A vertical line from zero to each point.</summary>
        Sticks,
    }

    /// <summary>Whether x counts something, such as sites, and so has no ticks between whole numbers.</summary>
    public bool CountsAlongX { get; init; }

    /// <param name="Label">Empty for a curve that the legend leaves out.</param>
    /// <param name="Hue">Curves with the same number share a colour.</param>
    /// <param name="Errors">Half the length of each point's bar.</param>
    internal sealed record Series(string Label, int Hue, Style Look, double[] X, double[] Y, double[]? Errors = null);
}

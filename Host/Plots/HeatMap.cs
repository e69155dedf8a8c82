namespace TrotterLcu.Host.Plots;

/// <summary>A panel of values on a grid, shown as colours.</summary>
/// <param name="X">The columns' positions, whole numbers in rising order.</param>
/// <param name="Y">The rows' positions, at least two and in rising order.</param>
/// <param name="Values">By row, and then by column.</param>
internal sealed record HeatMap(string Title, string XLabel, string YLabel, double[] X, double[] Y, double[][] Values)
    : IPanel
{
    /// <summary>The values at the two ends of the colour bar.</summary>
    public (double Low, double High) Scale { get; init; }
}

namespace TrotterLcu.Host.Plots;

/// <summary>A panel of values on a grid, shown as colours.</summary>
/// <param name="X">The columns' positions, whole numbers in rising order.</param>
/// <param name="Y">The rows' positions, at least two and evenly spaced.</param>
/// <param name="Values">By row, and then by column.</param>
/// <param name="Scale">The values at the two ends of the colour bar.</param>
internal sealed record HeatMap(
    string Title,
    string XLabel,
    string YLabel,
    double[] X,
    double[] Y,
    double[][] Values,
    (double Low, double High) Scale
) : IPanel;

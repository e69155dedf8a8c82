namespace TrotterLcu.Sampling.Schedules;

/// <summary>A schedule's own function of time, before any period: an expression or a table.</summary>
internal interface ICurve
{
    /// <summary>The canonical text, which differs for any two curves.</summary>
    string Text { get; }

    /// <summary>What the user calls it.</summary>
    string Name { get; }

    /// <exception cref="InputException">The curve has no finite value there.</exception>
    double CheckedValue(double time);

    /// <summary>
    /// Cells in rising order, each starting where the last one ends, that together cover the stretch.
    /// </summary>
    /// <exception cref="InputException">The curve has no finite value somewhere in the stretch.</exception>
    IReadOnlyList<Cell> Cells(double from, double to, CancellationToken cancellation);
}

namespace TrotterLcu.Sampling.Schedules;

/// <summary>What a table's schedule does between its rows.</summary>
public enum Interpolation
{
    /// <summary>A straight line from each row to the next.</summary>
    Linear,

    /// <summary>Each row's value lasts until the next row, and the last one for ever.</summary>
    Step,

    /// <summary>The not-a-knot cubic spline, which starts anew after each jump. It may overshoot the rows.</summary>
    Cubic,
}

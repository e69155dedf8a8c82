namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// A cell as it is placed in a waveform, where the time t is the cell's own time direction · (t − origin).
/// </summary>
/// <param name="Direction">1, or −1 where the cell runs backwards.</param>
internal readonly record struct Piece(
    double Start,
    double End,
    Cell Cell,
    bool StartsWithJump,
    double Origin,
    int Direction
)
{
    public static Piece Of(Cell cell) => new(cell.Start, cell.End, cell, cell.StartsWithJump, Origin: 0, Direction: 1);

    public Piece Moved(double by) => this with { Start = Start + by, End = End + by, Origin = Origin + by };

    /// <summary>About t = 0.</summary>
    public Piece Mirrored() => this with { Start = -End, End = -Start, Origin = -Origin, Direction = -Direction };

    public double Value(double time) => Cell.Value(Own(time));

    public double Fitted(double time) => Cell.Fit.Value(Own(time));

    public double Integral(double from, double to) => (to - from) * Cell.Fit.Mean(Own(from), Own(to));

    public Interval Range() => Cell.Range(Math.Min(Own(Start), Own(End)), Math.Max(Own(Start), Own(End)));

    // The rounding of the origin may carry a time just out of its cell, where an expression need have no value.
    private double Own(double time) => Math.Clamp(Direction * (time - Origin), Cell.Start, Cell.End);
}

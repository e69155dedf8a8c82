namespace TrotterLcu.Sampling.Schedules;

/// <summary>Lays a curve's first period end to end.</summary>
internal static class Repetition
{
    private const int MostPieces = 2_000_000;

    /// <summary>The time within its period, from 0 up to the period.</summary>
    public static double Phase(double time, double period) =>
        Math.Clamp(time - (Round(time, period) * period), 0, period);

    public static List<Piece> Pieces(
        ICurve curve,
        double period,
        double from,
        double to,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<Cell> cells = curve.Cells(0, period, cancellation);
        double size = cells.Max(cell => Math.Max(cell.Fit.Size / cells.Count, Math.Abs(cell.Value(cell.Start))));
        bool jumpsAtSeam = cells[0].JumpsFrom(cells[^1], size);

        double firstRound = Round(from, period);
        double rounds = Round(to, period) - firstRound + 1;
        InputException.ThrowUnless(
            rounds * cells.Count <= MostPieces && firstRound + 1 != firstRound,
            $"The period {period} repeats too often between t = {from} and t = {to}."
        );

        List<Piece> pieces = [];
        for (double round = firstRound; round < firstRound + rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double next = (round + 1) * period;
            foreach (Cell cell in cells)
            {
                // Each piece starts exactly where the last one ended, however their times were rounded.
                Piece piece = Piece.Of(cell).Moved(round * period);
                double start = pieces.Count > 0 ? pieces[^1].End : piece.Start;
                double end = cell.End == period ? next : Math.Clamp(piece.End, start, next);
                bool jumps = cell.Start == 0 ? jumpsAtSeam : cell.StartsWithJump;
                pieces.Add(piece with { Start = start, End = end, StartsWithJump = jumps });
            }
        }

        return pieces;
    }

    /// <summary>The k with k · period ≤ time &lt; (k + 1) · period, as those products are rounded.</summary>
    private static double Round(double time, double period)
    {
        double round = Math.Floor(time / period);
        if (round * period > time)
        {
            return round - 1;
        }

        return (round + 1) * period <= time ? round + 1 : round;
    }
}

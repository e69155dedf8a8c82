namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>A rectangular lattice whose sites are numbered row by row. A chain has one row.</summary>
public sealed record Lattice
{
    public Lattice(int rows, int columns, bool periodic = false)
    {
        if (rows < 1 || columns < 1 || (long)rows * columns > Limits.Qubits)
        {
            throw new InputException(
                $"A lattice needs 1 to {Limits.Qubits} sites, but {rows}x{columns} was asked for."
            );
        }

        (Rows, Columns, Periodic) = (rows, columns, periodic);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Joins the ends of each side of three or more sites; the ends of a shorter side are already neighbours.</summary>
    public bool Periodic { get; }

    public int Sites => Rows * Columns;

    /// <summary>Even, then odd bonds along the rows; then the same down the columns.</summary>
    internal IEnumerable<(int A, int B)> Bonds() =>
        Layers(Columns, 1, Rows, Columns).Concat(Layers(Rows, Columns, Columns, 1));

    private IEnumerable<(int A, int B)> Layers(int length, int step, int lines, int lineStep) =>
        from parity in Enumerable.Range(0, 2)
        from line in Enumerable.Range(0, lines)
        from k in Enumerable.Range(0, Periodic && length > 2 ? length : length - 1)
        where k % 2 == parity
        select ((line * lineStep) + (k * step), (line * lineStep) + ((k + 1) % length * step));
}

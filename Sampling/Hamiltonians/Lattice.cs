using TrotterLcu.Sampling.Graphs;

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

        Rows = rows;
        Columns = columns;
        Periodic = periodic;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>
    /// Joins the ends of each side of three or more sites; the ends of a shorter side are already neighbours.
    /// </summary>
    public bool Periodic { get; }

    public int Sites => Rows * Columns;

    /// <summary>How many pairs of sites are neighbours.</summary>
    public int BondCount => (Rows * BondsAlong(Columns)) + (Columns * BondsAlong(Rows));

    /// <summary>The bonds: even, then odd ones along the rows; then the same down the columns.</summary>
    public Graph ToGraph()
    {
        IEnumerable<Edge> alongRows = Layers(Rows, Columns, (row, column) => (row * Columns) + column);
        IEnumerable<Edge> downColumns = Layers(Columns, Rows, (column, row) => (row * Columns) + column);
        return new Graph(Sites, alongRows.Concat(downColumns));
    }

    /// <summary>Whether a site has the other colour than site 0 on a chessboard.</summary>
    internal bool IsOdd(int site) => int.IsOddInteger((site / Columns) + (site % Columns));

    private int BondsAlong(int length) => Periodic && length > 2 ? length : length - 1;

    /// <param name="site">The site on a line, at a place along it.</param>
    private IEnumerable<Edge> Layers(int lines, int length, Func<int, int, int> site) =>
        from parity in Enumerable.Range(0, 2)
        from line in Enumerable.Range(0, lines)
        from place in Enumerable.Range(0, BondsAlong(length))
        where place % 2 == parity
        select new Edge(site(line, place), site(line, (place + 1) % length));
}

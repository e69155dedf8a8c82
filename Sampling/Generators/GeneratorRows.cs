using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// A table while it is built: for each Pauli, a row with its coefficients from its lowest degree up to m. Most rows
/// hold only the top degree or two, so storing no more than that keeps the table within the processor's caches.
/// </summary>
internal sealed class GeneratorRows(int degree)
{
    private const int FirstCapacity = 256;

    // A hash table with linear probing, at most half full. A slot holds a Pauli's hash, and one more than its row.
    private (int Hash, int RowPlusOne)[] slots = new (int, int)[FirstCapacity];
    private readonly List<(int Start, int Length)> places = [];
    private double[] values = new double[FirstCapacity];
    private int used;

    public SupportIndex Paulis { get; } = new();

    public int Count => places.Count;

    /// <summary>A row's coefficients. The last is that of degree m. Valid until a row is added or deepened.</summary>
    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (int start, int length) = CollectionsMarshal.AsSpan(places)[row];
            return values.AsSpan(start, length);
        }
    }

    /// <summary>The lowest degree that a row has room for. It is m + 1 for a new row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lowest(int row) => degree + 1 - CollectionsMarshal.AsSpan(places)[row].Length;

    /// <summary>The row of a Pauli, or −1 when it has none.</summary>
    public int Find(PauliString pauli)
    {
        int hash = pauli.GetHashCode();
        for (int slot = hash; ; slot++)
        {
            (int storedHash, int rowPlusOne) = slots[slot & (slots.Length - 1)];
            if (rowPlusOne == 0 || (storedHash == hash && Paulis[rowPlusOne - 1] == pauli))
            {
                return rowPlusOne - 1;
            }
        }
    }

    /// <summary>Adds an empty row for a Pauli that has none.</summary>
    public int Add(PauliString pauli)
    {
        if (2 * Count == slots.Length)
        {
            (int Hash, int RowPlusOne)[] old = slots;
            slots = new (int, int)[2 * old.Length];
            foreach ((int hash, int rowPlusOne) in old)
            {
                if (rowPlusOne != 0)
                {
                    Enter(hash, rowPlusOne);
                }
            }
        }

        places.Add((0, 0));
        Enter(pauli.GetHashCode(), Count);
        return Paulis.Add(pauli);
    }

    /// <summary>Makes room in a row for the degrees from this one up.</summary>
    public void Deepen(int row, int lowest)
    {
        int length = degree + 1 - lowest;
        if (length <= places[row].Length)
        {
            return;
        }

        if (used + length > values.Length)
        {
            Array.Resize(ref values, 2 * values.Length);
        }

        Span<double> before = this[row];
        places[row] = (used, length);
        used += length;
        before.CopyTo(this[row][^before.Length..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(int hash, int rowPlusOne)
    {
        int slot = hash & (slots.Length - 1);
        while (slots[slot].RowPlusOne != 0)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        slots[slot] = (hash, rowPlusOne);
    }
}

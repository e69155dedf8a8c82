using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// A growing list of Pauli strings, indexed by qubit so that a local query costs the same on any lattice.
/// </summary>
internal sealed class SupportIndex
{
    private readonly List<PauliString> paulis = [];
    private readonly List<int> lastQuery = [];
    private readonly List<List<int>> onQubit = [];
    private readonly List<int> qubits = [];
    private readonly List<int> found = [];
    private int query;

    public int Count => paulis.Count;

    /// <summary>How many strings all queries so far have looked at.</summary>
    public long Work { get; private set; }

    /// <summary>The total weight of the strings, which is the size of the index.</summary>
    public long Letters { get; private set; }

    public PauliString this[int id] => paulis[id];

    public static SupportIndex Of(IEnumerable<PauliString> paulis)
    {
        var index = new SupportIndex();
        foreach (PauliString pauli in paulis)
        {
            index.Add(pauli);
        }

        return index;
    }

    /// <summary>Appends a string and returns its position.</summary>
    public int Add(PauliString pauli)
    {
        foreach (int qubit in QubitsOf(pauli))
        {
            onQubit[qubit].Add(Count);
            Letters++;
        }

        paulis.Add(pauli);
        lastQuery.Add(0);
        return Count - 1;
    }

    public void Clear()
    {
        foreach (PauliString pauli in paulis)
        {
            foreach (int qubit in QubitsOf(pauli))
            {
                onQubit[qubit].Clear();
            }
        }

        paulis.Clear();
        lastQuery.Clear();
        Letters = 0;
    }

    /// <summary>The positions of the strings that anticommute with this one, valid until the next query.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Anticommuting(PauliString pauli)
    {
        found.Clear();
        ReadOnlySpan<PauliString> all = CollectionsMarshal.AsSpan(paulis);
        ReadOnlySpan<int> support = QubitsOf(pauli);
        long overlapping = 0;
        foreach (int qubit in support)
        {
            overlapping += onQubit[qubit].Count;
        }

        Work += Math.Min(overlapping, all.Length);
        if (overlapping >= all.Length)
        {
            for (int id = 0; id < all.Length; id++)
            {
                if (!pauli.CommutesWith(all[id]))
                {
                    found.Add(id);
                }
            }
        }
        else
        {
            Span<int> seen = CollectionsMarshal.AsSpan(lastQuery);
            query++;
            foreach (int qubit in support)
            {
                foreach (int id in CollectionsMarshal.AsSpan(onQubit[qubit]))
                {
                    if (seen[id] != query && !pauli.CommutesWith(all[id]))
                    {
                        found.Add(id);
                    }

                    seen[id] = query;
                }
            }
        }

        return CollectionsMarshal.AsSpan(found);
    }

    private ReadOnlySpan<int> QubitsOf(PauliString pauli)
    {
        int needed = pauli.MinimumQubits;
        while (onQubit.Count < needed)
        {
            onQubit.Add([]);
        }

        qubits.Clear();
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                qubits.Add((64 * word.Index) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return CollectionsMarshal.AsSpan(qubits);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// A growing list of Pauli strings, indexed by qubit so that a local query costs the same on any lattice. The letters
/// of 64 consecutive strings share two words, so one operation compares them all.
/// </summary>
internal sealed class SupportIndex
{
    private const int GroupSize = 64;

    private readonly List<PauliString> paulis = [];
    private readonly List<Column> columns = [];
    private readonly List<int> found = [];

    // For each group, the strings that have clashed with the present query an odd number of times.
    private readonly List<ulong> odd = [];
    private readonly List<int> touched = [];

    public int Count => paulis.Count;

    /// <summary>How many strings all queries so far have looked at.</summary>
    public long Work { get; private set; }

    /// <summary>The total weight of the strings.</summary>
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
        int id = Count;
        int needed = pauli.MinimumQubits;
        while (columns.Count < needed)
        {
            columns.Add(new Column());
        }

        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            Letters += BitOperations.PopCount(word.Support);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                columns[(64 * word.Index) + bit].Add(id, x: (word.X >> bit) & 1, z: (word.Z >> bit) & 1);
            }
        }

        if (id / GroupSize == odd.Count)
        {
            odd.Add(0);
        }

        paulis.Add(pauli);
        return id;
    }

    public void Clear()
    {
        foreach ((int qubit, _) in paulis.SelectMany(pauli => pauli.Factors()))
        {
            columns[qubit].Clear();
        }

        paulis.Clear();
        Letters = 0;
    }

    /// <summary>The rising positions of the strings that anticommute with this one, until the next query.</summary>
    public ReadOnlySpan<int> Anticommuting(PauliString pauli)
    {
        long overlapping = 0;
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                int qubit = (64 * word.Index) + bit;
                if (qubit < columns.Count)
                {
                    overlapping += columns[qubit].Strings;
                    AddClashes(columns[qubit], x: (word.X >> bit) & 1, z: (word.Z >> bit) & 1);
                }
            }
        }

        Work += Math.Min(overlapping, Count);
        return TakeOdd();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddClashes(Column column, ulong x, ulong z)
    {
        Span<ulong> parities = CollectionsMarshal.AsSpan(odd);
        foreach (ref readonly Group group in column.Groups)
        {
            if (parities[group.Index] == 0)
            {
                touched.Add(group.Index);
            }

            parities[group.Index] ^= (x * group.Z) ^ (z * group.X);
        }
    }

    private ReadOnlySpan<int> TakeOdd()
    {
        found.Clear();
        touched.Sort();
        foreach (int group in CollectionsMarshal.AsSpan(touched))
        {
            for (ulong bits = odd[group]; bits != 0; bits &= bits - 1)
            {
                found.Add((GroupSize * group) + BitOperations.TrailingZeroCount(bits));
            }

            odd[group] = 0;
        }

        touched.Clear();
        return CollectionsMarshal.AsSpan(found);
    }

    /// <summary>The letters on one qubit of the strings from 64 · Index on, one bit for each.</summary>
    private record struct Group(int Index, ulong X, ulong Z);

    /// <summary>One qubit's letters. Groups that have none there are left out.</summary>
    private sealed class Column
    {
        private readonly List<Group> groups = [];

        public int Strings { get; private set; }

        public Span<Group> Groups => CollectionsMarshal.AsSpan(groups);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int id, ulong x, ulong z)
        {
            if (groups.Count == 0 || Groups[^1].Index != id / GroupSize)
            {
                groups.Add(new Group(id / GroupSize, 0, 0));
            }

            ref Group last = ref Groups[^1];
            last.X |= x << (id % GroupSize);
            last.Z |= z << (id % GroupSize);
            Strings++;
        }

        public void Clear()
        {
            groups.Clear();
            Strings = 0;
        }
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// An immutable Hermitian product of X, Y and Z on any number of qubits, with no phase. The default value
/// is the identity.
/// </summary>
/// <remarks>
/// Only the 64-qubit words that are not the identity are stored, the first one inline. So a local term costs the same
/// on any lattice, and strings within one word never allocate.
/// </remarks>
public readonly struct PauliString : IEquatable<PauliString>
{
    private readonly PauliWord first;
    private readonly PauliWord[]? rest;

    private PauliString(PauliWord word) => first = word.Support == 0 ? default : word;

    private PauliString(ReadOnlySpan<PauliWord> words)
    {
        first = words.IsEmpty ? default : words[0];
        rest = words.Length > 1 ? words[1..].ToArray() : null;
    }

    public static PauliString Identity => default;

    public bool IsIdentity => first.Support == 0;

    /// <summary>How many qubits carry X, Y or Z.</summary>
    public int Weight
    {
        get
        {
            int weight = 0;
            for (int k = 0; k < WordCount; k++)
            {
                weight += BitOperations.PopCount(Word(k).Support);
            }

            return weight;
        }
    }

    /// <summary>One more than the highest qubit touched; 0 for the identity.</summary>
    public int MinimumQubits
    {
        get
        {
            PauliWord last = rest is null ? first : rest[^1];
            return (64 * last.Index) + 64 - BitOperations.LeadingZeroCount(last.Support);
        }
    }

    /// <summary>Bit q is set where qubit q carries X or Y. Only for strings within qubits 0 to 63.</summary>
    internal ulong XMask => LowWord.X;

    /// <summary>Bit q is set where qubit q carries Z or Y. Only for strings within qubits 0 to 63.</summary>
    internal ulong ZMask => LowWord.Z;

    internal int WordCount => rest is null ? 1 : rest.Length + 1;

    private PauliWord LowWord
    {
        get
        {
            Debug.Assert(rest is null && first.Index == 0);
            return first;
        }
    }

    /// <summary>The letter on a qubit: I, X, Y or Z.</summary>
    public char this[int qubit]
    {
        get
        {
            for (int k = 0; k < WordCount; k++)
            {
                if (Word(k).Index == qubit >> 6)
                {
                    return Letter(Word(k), qubit & 63);
                }
            }

            return 'I';
        }
    }

    public static bool operator ==(PauliString left, PauliString right) => left.Equals(right);

    public static bool operator !=(PauliString left, PauliString right) => !left.Equals(right);

    /// <summary>The string with one letter, I, X, Y or Z, on one qubit.</summary>
    public static PauliString On(int qubit, char letter)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(qubit);
        if (letter is not ('I' or 'X' or 'Y' or 'Z'))
        {
            throw new ArgumentOutOfRangeException(nameof(letter), letter, "A Pauli letter is I, X, Y or Z.");
        }

        ulong bit = 1UL << (qubit & 63);
        return new PauliString(
            new PauliWord(qubit >> 6, letter is 'X' or 'Y' ? bit : 0, letter is 'Z' or 'Y' ? bit : 0)
        );
    }

    /// <summary>The string of a dense label such as XIZ, with qubit 0 leftmost.</summary>
    public static PauliString FromLabel(ReadOnlySpan<char> label)
    {
        PauliString product = Identity;
        for (int qubit = 0; qubit < label.Length; qubit++)
        {
            product = product.Times(On(qubit, label[qubit]), out _);
        }

        return product;
    }

    /// <summary>The letters other than I, by rising qubit.</summary>
    public IEnumerable<(int Qubit, char Letter)> Factors()
    {
        for (int k = 0; k < WordCount; k++)
        {
            PauliWord word = Word(k);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                yield return ((64 * word.Index) + bit, Letter(word, bit));
            }
        }
    }

    public bool CommutesWith(PauliString other) => (Clashes(other) & 1) == 0;

    /// <summary>The string R with this · right = i^phase R, where phase is 0 to 3.</summary>
    public PauliString Times(PauliString right, out int phase)
    {
        phase = 0;
        PauliString product =
            rest is null && right.rest is null && first.Index == right.first.Index
                ? new PauliString(first.Times(right.first, ref phase))
                : TimesAcrossWords(right, ref phase);
        phase &= 3;
        return product;
    }

    public bool Equals(PauliString other) =>
        first == other.first && (rest == other.rest || rest.AsSpan().SequenceEqual(other.rest));

    public override bool Equals(object? obj) => obj is PauliString other && Equals(other);

    public override int GetHashCode()
    {
        ulong hash = 0;
        for (int k = 0; k < WordCount; k++)
        {
            PauliWord word = Word(k);
            hash = (hash + (ulong)word.Index + word.X) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 32) ^ word.Z) * 0xBF58476D1CE4E5B9;
            hash = (hash ^ (hash >> 32)) * 0x94D049BB133111EB;
        }

        return (int)(hash >> 32);
    }

    /// <summary>The indexed form, such as "X0 Z3"; "I" for the identity.</summary>
    public override string ToString() =>
        IsIdentity
            ? "I"
            : string.Join(
                ' ',
                Factors().Select(f => string.Create(CultureInfo.InvariantCulture, $"{f.Letter}{f.Qubit}"))
            );

    /// <summary>Whether the two have the same letter on every qubit where both have one.</summary>
    internal bool AgreesWith(PauliString other) => Clashes(other) == 0;

    /// <summary>On how many qubits the two strings have different letters, neither of them I.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Clashes(PauliString other)
    {
        if (rest is null && other.rest is null)
        {
            return first.Index == other.first.Index ? first.Clashes(other.first) : 0;
        }

        return SumOverSharedWords(other, (a, b) => a.Clashes(b));
    }

    /// <summary>X on each qubit that this string flips, which are those with X or Y.</summary>
    internal PauliString Flips() => Mark(word => word.X);

    /// <summary>X on each qubit that has a letter.</summary>
    internal PauliString Support() => Mark(word => word.Support);

    /// <summary>On how many qubits both strings have a letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int SharedQubits(PauliString other)
    {
        if (rest is null && other.rest is null)
        {
            return first.Index == other.first.Index ? first.SharedQubits(other.first) : 0;
        }

        return SumOverSharedWords(other, (a, b) => a.SharedQubits(b));
    }

    /// <summary>The string on qubits 0 to 63 with this <see cref="XMask"/> and <see cref="ZMask"/>.</summary>
    internal static PauliString FromMasks(ulong x, ulong z) => new(new PauliWord(0, x, z));

    /// <summary>The string of words that rise by index, none of them the identity.</summary>
    internal static PauliString FromWords(ReadOnlySpan<PauliWord> words) => new(words);

    internal PauliWord Word(int k) => k == 0 ? first : rest![k - 1];

    internal static char Letter(PauliWord word, int bit) =>
        "IXZY"[(int)(((word.X >> bit) & 1) | (((word.Z >> bit) & 1) << 1))];

    private PauliString TimesAcrossWords(PauliString right, ref int phase)
    {
        int most = WordCount + right.WordCount;
        int count = 0;
        Span<PauliWord> words = most <= 16 ? stackalloc PauliWord[most] : new PauliWord[most];
        int i = 0;
        int j = 0;
        while (i < WordCount || j < right.WordCount)
        {
            int a = i < WordCount ? Word(i).Index : int.MaxValue;
            int b = j < right.WordCount ? right.Word(j).Index : int.MaxValue;
            PauliWord word =
                a < b ? Word(i++)
                : b < a ? right.Word(j++)
                : Word(i++).Times(right.Word(j++), ref phase);
            if (word.Support != 0)
            {
                words[count++] = word;
            }
        }

        return new PauliString(words[..count]);
    }

    private PauliString Mark(Func<PauliWord, ulong> qubitsOf)
    {
        PauliString marks = Identity;
        for (int k = 0; k < WordCount; k++)
        {
            marks = marks.Times(new PauliString(new PauliWord(Word(k).Index, qubitsOf(Word(k)), 0)), out _);
        }

        return marks;
    }

    private int SumOverSharedWords(PauliString other, Func<PauliWord, PauliWord, int> count)
    {
        int sum = 0;
        int i = 0;
        int j = 0;
        while (i < WordCount && j < other.WordCount)
        {
            PauliWord a = Word(i);
            PauliWord b = other.Word(j);
            sum += a.Index == b.Index ? count(a, b) : 0;
            i += a.Index <= b.Index ? 1 : 0;
            j += b.Index <= a.Index ? 1 : 0;
        }

        return sum;
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.States;

/// <summary>A bit for each qubit of a register of any size. It changes in place.</summary>
internal sealed class Bits(int qubits)
{
    private const int PerWord = 64;

    private readonly ulong[] words = new ulong[(qubits + PerWord - 1) / PerWord];

    public bool this[int qubit] => ((words[qubit / PerWord] >> (qubit % PerWord)) & 1) == 1;

    public static Bits Parse(string text)
    {
        var bits = new Bits(text.Length);
        for (int qubit = 0; qubit < text.Length; qubit++)
        {
            if (text[qubit] == '1')
            {
                bits.Flip(qubit);
            }
        }

        return bits;
    }

    public void Flip(int qubit) => words[qubit / PerWord] ^= 1UL << (qubit % PerWord);

    /// <summary>Flips each bit that is set in the other.</summary>
    public void Flip(Bits other)
    {
        for (int i = 0; i < words.Length; i++)
        {
            words[i] ^= other.words[i];
        }
    }

    /// <summary>Adds one to the count of each qubit that is set.</summary>
    public void CountInto(int[] counts)
    {
        for (int i = 0; i < words.Length; i++)
        {
            for (ulong rest = words[i]; rest != 0; rest &= rest - 1)
            {
                counts[(i * PerWord) + BitOperations.TrailingZeroCount(rest)]++;
            }
        }
    }

    /// <summary>X on each qubit that is set.</summary>
    public PauliString ToFlips() =>
        PauliString.FromWords([
            .. words.Select((word, i) => new PauliWord(i, X: word, Z: 0)).Where(word => word.X != 0),
        ]);

    public override string ToString() =>
        string.Concat(Enumerable.Range(0, qubits).Select(qubit => this[qubit] ? '1' : '0'));
}

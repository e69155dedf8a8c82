using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Compilation;

/// <summary>
/// The strings that a Pauli network has still to apply, as the entanglers so far have changed them. They are stored by
/// qubit, since an entangler changes two letters of every string. Signs are not kept.
/// </summary>
internal sealed class NetworkWindow
{
    // A letter is its place in this list, so that the product of two is their exclusive or.
    private const string Letters = "IXZY";

    private readonly byte[][] columns;
    private readonly int[] weights;
    private readonly int[] ids;
    private readonly double[] urgencyOfWeight;

    /// <param name="capacity">The most strings that it will hold at a time.</param>
    public NetworkWindow(int qubits, int capacity)
    {
        columns = [.. Enumerable.Range(0, qubits).Select(_ => new byte[capacity])];
        weights = new int[capacity];
        ids = new int[capacity];

        // A letter more or less matters most to the strings that are nearly done.
        urgencyOfWeight = [.. Enumerable.Range(0, qubits + 1).Select(weight => Math.Pow(Math.Max(1, weight), -4))];
    }

    public int Count { get; private set; }

    public int IdAt(int place) => ids[place];

    public int WeightAt(int place) => weights[place];

    public void Add(int id, PauliString pauli)
    {
        foreach (byte[] column in columns)
        {
            column[Count] = 0;
        }

        foreach ((int qubit, char letter) in pauli.Factors())
        {
            columns[qubit][Count] = (byte)Letters.IndexOf(letter);
        }

        weights[Count] = pauli.Weight;
        ids[Count] = id;
        Count++;
    }

    /// <summary>The last string takes the freed place.</summary>
    public void RemoveAt(int place)
    {
        Count--;
        foreach (byte[] column in columns)
        {
            column[place] = column[Count];
        }

        weights[place] = weights[Count];
        ids[place] = ids[Count];
    }

    /// <summary>
    /// Of the entanglers that shorten this string, applies and returns the one that does most for all the strings.
    /// </summary>
    /// <param name="favour">For a string's id, how many times over it counts.</param>
    public CompiledGate Shorten(int place, Func<int, double> favour)
    {
        double[] urgencies = new double[Count];
        for (int k = 0; k < Count; k++)
        {
            urgencies[k] = urgencyOfWeight[weights[k]] * favour(ids[k]);
        }

        int[] support = [.. Enumerable.Range(0, columns.Length).Where(qubit => columns[qubit][place] != 0)];
        Move best = new(double.PositiveInfinity, 0, 0, 0, 0);
        foreach ((int index, int first) in support.Index())
        {
            foreach (int second in support.Skip(index + 1))
            {
                Move move = BestMove(place, first, second, urgencies);
                best = move.Change < best.Change ? move : best;
            }
        }

        Apply(best);
        return CompiledGate.Entangler(best.First, Letters[best.FirstLetter], best.Second, Letters[best.SecondLetter]);
    }

    // What an entangler with the letters a and b does to a string's two letters.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int Second) Image(int first, int second, int a, int b)
    {
        bool clashesOnFirst = first != 0 && first != a;
        bool clashesOnSecond = second != 0 && second != b;
        return (clashesOnSecond ? first ^ a : first, clashesOnFirst ? second ^ b : second);
    }

    private static int WeightChange(int first, int second, int a, int b)
    {
        (int newFirst, int newSecond) = Image(first, second, a, b);
        return Math.Sign(newFirst) + Math.Sign(newSecond) - Math.Sign(first) - Math.Sign(second);
    }

    private Move BestMove(int place, int first, int second, double[] urgencies)
    {
        byte[] firsts = columns[first];
        byte[] seconds = columns[second];

        // Strings with the same two letters change alike.
        Span<double> urgencyOfPair = stackalloc double[16];
        for (int k = 0; k < urgencies.Length; k++)
        {
            urgencyOfPair[(4 * firsts[k]) + seconds[k]] += urgencies[k];
        }

        Move best = new(double.PositiveInfinity, 0, 0, 0, 0);
        for (int a = 1; a < 4; a++)
        {
            for (int b = 1; b < 4; b++)
            {
                if (WeightChange(firsts[place], seconds[place], a, b) >= 0)
                {
                    continue;
                }

                double change = 0;
                for (int pair = 1; pair < urgencyOfPair.Length; pair++)
                {
                    change += urgencyOfPair[pair] * WeightChange(pair / 4, pair % 4, a, b);
                }

                best = change < best.Change ? new Move(change, first, a, second, b) : best;
            }
        }

        return best;
    }

    private void Apply(Move move)
    {
        Span<(byte First, byte Second, int Change)> images = stackalloc (byte, byte, int)[16];
        for (int pair = 0; pair < images.Length; pair++)
        {
            (int first, int second) = Image(pair / 4, pair % 4, move.FirstLetter, move.SecondLetter);
            images[pair] = (
                (byte)first,
                (byte)second,
                WeightChange(pair / 4, pair % 4, move.FirstLetter, move.SecondLetter)
            );
        }

        byte[] firsts = columns[move.First];
        byte[] seconds = columns[move.Second];
        for (int k = 0; k < Count; k++)
        {
            (firsts[k], seconds[k], int change) = images[(4 * firsts[k]) + seconds[k]];
            weights[k] += change;
        }
    }

    /// <summary>An entangler, and the change in all the strings' weights, each counted by its urgency.</summary>
    private readonly record struct Move(double Change, int First, int FirstLetter, int Second, int SecondLetter);
}

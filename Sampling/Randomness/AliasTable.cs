using System.Runtime.CompilerServices;

namespace TrotterLcu.Sampling.Randomness;

/// <summary>
/// Draws an index in proportion to the size of its weight, in constant time (Walker's method, as Vose builds it).
/// </summary>
internal sealed class AliasTable
{
    private readonly double[] keep;
    private readonly int[] alias;

    /// <param name="weights">Signs are ignored. A table whose total is zero cannot be drawn from.</param>
    public AliasTable(IEnumerable<double> weights)
    {
        keep = [.. weights];
        alias = new int[keep.Length];
        for (int i = 0; i < keep.Length; i++)
        {
            Total += Math.Abs(keep[i]);
        }

        Stack<int> light = new(keep.Length);
        Stack<int> heavy = [];
        for (int i = 0; i < keep.Length; i++)
        {
            alias[i] = i;
            keep[i] = Math.Abs(keep[i]) / Total * keep.Length;
            (keep[i] < 1 ? light : heavy).Push(i);
        }

        // What is left on either stack holds 1 up to rounding and is its own alias.
        while (light.Count > 0 && heavy.Count > 0)
        {
            int poor = light.Pop();
            int rich = heavy.Pop();
            alias[poor] = rich;
            keep[rich] -= 1 - keep[poor];
            (keep[rich] < 1 ? light : heavy).Push(rich);
        }
    }

    /// <summary>The sum of the weights' sizes.</summary>
    public double Total { get; }

    /// <summary>The chance of each index, read back from the cells that <see cref="Draw"/> uses.</summary>
    public double[] Probabilities()
    {
        double[] chances = new double[keep.Length];
        for (int i = 0; i < keep.Length; i++)
        {
            chances[i] += keep[i] / keep.Length;
            chances[alias[i]] += (1 - keep[i]) / keep.Length;
        }

        return chances;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream random) => DrawFromCell(random.NextIndex(keep.Length), ref random);

    /// <summary>
    /// A draw whose first random number is given. Draws at rising positions read the table in order, and mostly give
    /// rising indices.
    /// </summary>
    /// <param name="position">Uniform on [0, 1).</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DrawAt(double position, ref RandomStream random) =>
        DrawFromCell(Math.Min((int)(position * keep.Length), keep.Length - 1), ref random);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawFromCell(int cell, ref RandomStream random)
    {
        // Chosen by a mask, since a branch on a random number is mispredicted.
        int keeps = (int)(BitConverter.DoubleToInt64Bits(random.NextDouble() - keep[cell]) >> 63);
        return (cell & keeps) | (alias[cell] & ~keeps);
    }
}

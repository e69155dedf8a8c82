using System.Runtime.CompilerServices;

namespace TrotterLcu.Sampling.Randomness;

/// <summary>
/// A SplitMix64 stream; mutable, so pass it by reference. Each shot has a stream of its own, named by a seed and an
/// index, which makes samples independent of threads, shards and the runtime's version.
/// </summary>
internal struct RandomStream(ulong seed, long index = 0) : IChooser
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;
    private ulong state = Derive(seed, index);

    /// <summary>A seed for part <paramref name="index"/> of the work that <paramref name="seed"/> names.</summary>
    public static ulong Derive(ulong seed, long index) => Mix(Mix(seed + Gamma) + (0xD1342543DE82EF95 * (ulong)index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(state += Gamma);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public int Choose(AliasTable table) => table.Draw(ref this);

    public int Choose(scoped ReadOnlySpan<double> weights)
    {
        double left = 0;
        foreach (double weight in weights)
        {
            left += weight;
        }

        // Should rounding leave some over, the last possible index takes it.
        left *= NextDouble();
        int chosen = 0;
        for (int index = 0; index < weights.Length && left >= 0; index++)
        {
            if (weights[index] > 0)
            {
                chosen = index;
            }

            left -= weights[index];
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}

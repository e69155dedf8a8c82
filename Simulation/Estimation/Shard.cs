using TrotterLcu.Sampling;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>One of the shares into which a run's shots are cut. The default value is the whole run.</summary>
public readonly record struct Shard
{
    /// <summary>The most shares that a run can have.</summary>
    public const int MaxCount = 1_000_000;

    // One less than the count, so that the default value is share 0 of 1.
    private readonly int others;

    /// <exception cref="InputException">The index is not from 0 to count − 1, or the count is too large.</exception>
    public Shard(int index, int count)
    {
        if (index < 0 || index >= count || count > MaxCount)
        {
            throw new InputException(
                $"`Shard` is {index}/{count}, but must be I/N with I from 0 to N − 1 and N at most {MaxCount}."
            );
        }

        Index = index;
        others = count - 1;
    }

    /// <summary>Which share this is, from 0.</summary>
    public int Index { get; }

    public int Count => others + 1;

    /// <summary>The index of this share's first shot, when all shares together take so many.</summary>
    internal long FirstOf(long shots) => Boundary(shots, Index);

    internal long ShareOf(long shots) => Boundary(shots, Index + 1) - Boundary(shots, Index);

    private long Boundary(long shots, int index) => (long)((Int128)shots * index / Count);
}

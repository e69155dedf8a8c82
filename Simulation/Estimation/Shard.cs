namespace TrotterLcu.Simulation.Estimation;

/// <summary>Share <paramref name="Index"/>, from 0, of a run cut into <paramref name="Count"/>: a range of each group's shots.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(0, 1);

    public long FirstOf(long shots) => (long)((Int128)shots * Index / Count);

    public long ShareOf(long shots) => new Shard(Index + 1, Count).FirstOf(shots) - FirstOf(shots);
}

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>A number as a type argument, so that the JIT removes the branches that depend on it.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>A truth value as a type argument, so that the JIT removes the branches that depend on it.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}

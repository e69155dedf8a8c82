namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// Where a flip leads from an amplitude, as a type argument, so that the JIT removes the branches that depend on it.
/// </summary>
internal interface IReach
{
    static abstract bool ChangesLane { get; }

    static abstract bool ChangesBlock { get; }
}

internal readonly struct OtherLane : IReach
{
    public static bool ChangesLane => true;

    public static bool ChangesBlock => false;
}

internal readonly struct OtherBlock : IReach
{
    public static bool ChangesLane => false;

    public static bool ChangesBlock => true;
}

internal readonly struct OtherLaneAndBlock : IReach
{
    public static bool ChangesLane => true;

    public static bool ChangesBlock => true;
}

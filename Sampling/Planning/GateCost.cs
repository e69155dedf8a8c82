namespace TrotterLcu.Sampling.Planning;

/// <summary>Which gates the planner counts, and the circuits are compiled to save.</summary>
public enum GateCost
{
    /// <summary>Rotations, which dominate on a fault-tolerant machine.</summary>
    Rotations,

    /// <summary>CNOTs, which dominate on today's devices.</summary>
    Cnots,
}

namespace TrotterLcu.Sampling.Planning;

/// <summary>Which gates the planner counts, and the circuits are compiled to save.</summary>
public enum GateCost
{
    /// <summary>Rotations, each by itself and on no ancillas.</summary>
    Rotations,

    /// <summary>CNOTs, which dominate on today's devices.</summary>
    Cnots,

    /// <summary>
    /// T gates. Rotations that share an angle are applied by Hamming-weight phasing, on ancillas. A share of ε is left
    /// for synthesising the rest.
    /// </summary>
    T,
}

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Which other two-electron integrals a listed (ij|kl) stands for. A member's value is their number.</summary>
public enum IntegralSymmetry
{
    /// <summary>Only itself: the file lists every integral.</summary>
    None = 1,

    /// <summary>
    /// Also (kl|ij), (ji|lk) and (lk|ji), as for momentum and Lz orbitals and downfolded Hamiltonians.
    /// </summary>
    Fourfold = 4,

    /// <summary>Also those with i and j swapped, as for real orbitals.</summary>
    Eightfold = 8,
}

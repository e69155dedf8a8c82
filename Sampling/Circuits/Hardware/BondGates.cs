namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>Which of the rotations about XX, YY and ZZ a receiver takes as one gate.</summary>
internal enum BondGates
{
    /// <summary>All three, as the Q# operations apply them.</summary>
    All,

    /// <summary>The other two become ZZ between changes of basis.</summary>
    OnlyZz,

    /// <summary>Each is an Rz between two CNOTs, like any other string.</summary>
    None,
}

using TrotterLcu.Sampling.Hamiltonians.Fermions;

namespace TrotterLcu.Sampling.Hamiltonians;

public enum InputFormat
{
    Text,
    Json,
    Hdf5,
    Fcidump,
    Broombridge,
}

/// <summary>The end of a dense label, such as XIZ, that is qubit 0.</summary>
public enum QubitZero
{
    Left,
    Right,
}

/// <summary>What a file may not say about itself. Anything left null is taken from the content.</summary>
public sealed record ReadOptions
{
    public InputFormat? Format { get; init; }

    /// <summary>The operator to read where a file holds several.</summary>
    public string? Key { get; init; }

    public QubitZero? QubitZero { get; init; }

    /// <summary>The symmetry of an integral file's two-electron integrals.</summary>
    public IntegralSymmetry? IntegralSymmetry { get; init; }

    /// <summary>The part of a file of restricted integrals to keep; all of it when null.</summary>
    public ActiveSpace? ActiveSpace { get; init; }

    /// <summary>When an observable is read, the names of H's qubits. It may use no others.</summary>
    internal string[]? KnownWires { get; init; }

    /// <summary>
    /// Where an operator that names orbitals and spins is put, or null if that is unknown. An observable follows H.
    /// </summary>
    internal Func<SpinLayout?>? Spins { get; init; }
}

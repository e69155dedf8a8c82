using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>An operator and what its source said about it.</summary>
public sealed record Reading(PauliSum Sum, string Format)
{
    /// <summary>Every assumption made while reading, for the user to see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The operators that the file holds.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>The one of <see cref="Keys"/> that was read.</summary>
    public string? Key { get; init; }

    /// <summary>The Hartree-Fock occupation as 0 or 1 per qubit, qubit 0 first, where the source determines it.</summary>
    public string? HartreeFock { get; init; }

    /// <summary>An estimate of the one-norm of what was lost when the coefficients were printed; 0 where they look exact.</summary>
    internal double RoundingEstimate { get; init; }

    /// <summary>The same operator on a register of at least this many qubits.</summary>
    internal Reading Widened(int qubits) =>
        qubits <= Sum.Qubits
            ? this
            : this with
            {
                Sum = new PauliSum([.. Sum.Terms, new(Sum.Identity, default)], qubits),
            };
}

using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>An operator and what its source said about it.</summary>
public sealed record Reading(PauliSum Sum, string Format)
{
    /// <summary>Every assumption made while reading, for the user to see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What makes results from this operator doubtful, for the user to see.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The operators that the file holds.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>The one of <see cref="Keys"/> that was read.</summary>
    public string? Key { get; init; }

    /// <summary>
    /// The Hartree-Fock occupation as 0 or 1 per qubit, qubit 0 first, where the source determines it.
    /// </summary>
    public string? HartreeFock { get; init; }

    /// <summary>The operator's mean in the state <see cref="HartreeFock"/>.</summary>
    public double? HartreeFockEnergy => HartreeFock is null ? null : Determinant.Energy(Sum, HartreeFock);

    /// <summary>The symmetry with which the two-electron integrals were read; null when the source has none.</summary>
    public IntegralSymmetry? IntegralSymmetry { get; internal init; }

    /// <summary>
    /// The orbitals that an <see cref="ActiveSpace"/> kept; empty without one. Entry k is on qubits 2k and 2k + 1. It
    /// has its number in the file, from 1, and its diagonal element of the Fock matrix.
    /// </summary>
    public IReadOnlyList<(int Number, double Energy)> ActiveOrbitals { get; internal init; } = [];

    /// <summary>An estimate of the one-norm lost when the coefficients were printed; 0 where they look exact.</summary>
    public double RoundingEstimate { get; internal init; }

    /// <summary>The name of each qubit, where the source names them.</summary>
    internal string[] Wires { get; init; } = [];

    /// <summary>Null unless the source is integrals or a fermionic operator.</summary>
    internal FermionModes? Modes { get; init; }

    /// <summary>Null unless the source has dense labels.</summary>
    internal DenseLabels? Labels { get; init; }

    /// <summary>The same operator with idle qubits added, which are empty in <see cref="HartreeFock"/>.</summary>
    /// <exception cref="InputException">The operator has more qubits, or the number exceeds a million.</exception>
    public Reading WithQubits(int qubits)
    {
        if (qubits is < 1 or > Limits.Qubits)
        {
            throw new InputException($"`Qubits` is {qubits}. Give a number from 1 to {Limits.Qubits}.");
        }

        if (qubits < Sum.Qubits)
        {
            throw new InputException(
                $"`Qubits` is {qubits}, but the Hamiltonian has {Sum.Qubits} qubits. Raise `Qubits` or leave it out."
            );
        }

        if (qubits == Sum.Qubits)
        {
            return this;
        }

        return this with
        {
            Sum = Sum + new PauliSum([], qubits),
            HartreeFock = HartreeFock?.PadRight(qubits, '0'),
        };
    }

    internal Reading WithNote(string note) => this with { Notes = [.. Notes, note] };
}

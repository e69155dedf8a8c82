using System.Numerics;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>Adds factor · (a Pauli sum) · source to a different vector.</summary>
internal delegate void AddImage(Complex[] target, Complex factor, Complex[] source);

/// <summary>
/// Vectors of amplitudes on which Pauli sums act. Code that only adds vectors and applies sums need not know which
/// basis states are stored, or in what order.
/// </summary>
internal interface IStateSpace
{
    /// <summary>How many amplitudes a vector has.</summary>
    int Length { get; }

    /// <summary>Prepares a sum for use on many vectors.</summary>
    AddImage Action(IEnumerable<PauliTerm> terms);
}

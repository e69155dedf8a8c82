using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>An immutable Hermitian operator Σ α_l P_l plus a multiple of the identity: a Hamiltonian or an observable.</summary>
public sealed class PauliSum
{
    /// <summary>Adds up repeated terms, each at its first place, and leaves out those whose total is exactly zero.</summary>
    /// <param name="qubits">The register's size, where it is larger than the terms show.</param>
    public PauliSum(IEnumerable<PauliTerm> terms, int qubits = 0)
    {
        ArgumentNullException.ThrowIfNull(terms);
        ArgumentOutOfRangeException.ThrowIfNegative(qubits);
        var places = new Dictionary<PauliString, int>();
        var collected = new List<PauliTerm>();
        foreach (PauliTerm term in terms)
        {
            qubits = Math.Max(qubits, term.Pauli.MinimumQubits);
            if (term.Pauli.IsIdentity)
            {
                Identity += term.Coefficient;
                continue;
            }

            ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, term.Pauli, out bool seen);
            if (seen)
            {
                collected[place] = term with { Coefficient = collected[place].Coefficient + term.Coefficient };
            }
            else
            {
                place = collected.Count;
                collected.Add(term);
            }
        }

        collected.RemoveAll(term => term.Coefficient == 0);
        Terms = [.. collected];
        Qubits = qubits;
        OneNorm = collected.Sum(term => Math.Abs(term.Coefficient));
        if (!double.IsFinite(OneNorm + Identity))
        {
            throw new InputException("The coefficients, and their sum, must be finite numbers.");
        }
    }

    /// <summary>The distinct terms other than the identity, in the order given.</summary>
    public ImmutableArray<PauliTerm> Terms { get; }

    /// <summary>The identity's coefficient.</summary>
    public double Identity { get; }

    public int Qubits { get; }

    /// <summary>Σ|α_l| without the identity; λ for a Hamiltonian.</summary>
    public double OneNorm { get; }

    /// <summary>
    /// The terms in units in which the largest is from 1 to 2, so that their powers neither overflow nor vanish. The unit is
    /// a power of two, which changes no digit; a time is multiplied by it.
    /// </summary>
    internal (PauliSum Scaled, double Unit) Normalized()
    {
        double unit = Terms.IsEmpty ? 1 : Math.ScaleB(1, Math.ILogB(Terms.Max(term => Math.Abs(term.Coefficient))));
        return (
            unit == 1
                ? this
                : new PauliSum(Terms.Select(term => term with { Coefficient = term.Coefficient / unit }), Qubits),
            unit
        );
    }
}

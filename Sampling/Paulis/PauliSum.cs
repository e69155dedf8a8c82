using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// An immutable Hermitian operator Σ α_l P_l plus a multiple of the identity: a Hamiltonian or an observable.
/// </summary>
public sealed class PauliSum
{
    /// <summary>
    /// Adds up repeated terms, each at its first place, and leaves out those whose total is exactly zero.
    /// </summary>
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

    /// <summary>The identity's term, then the others.</summary>
    internal IEnumerable<PauliTerm> TermsWithIdentity => Terms.Prepend(new PauliTerm(Identity, PauliString.Identity));

    /// <summary>The sum, on the larger of the two registers.</summary>
    public static PauliSum operator +(PauliSum left, PauliSum right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return new PauliSum(
            left.TermsWithIdentity.Concat(right.TermsWithIdentity),
            Math.Max(left.Qubits, right.Qubits)
        );
    }

    public static PauliSum operator -(PauliSum left, PauliSum right) => left + -right;

    public static PauliSum operator -(PauliSum sum) => -1 * sum;

    public static PauliSum operator *(double factor, PauliSum sum) => Map(sum, coefficient => coefficient * factor);

    public static PauliSum operator *(PauliSum sum, double factor) => factor * sum;

    public static PauliSum operator /(PauliSum sum, double divisor) => Map(sum, coefficient => coefficient / divisor);

    /// <summary>The product of two operators that commute, such as H · H. Any other product is not Hermitian.</summary>
    /// <exception cref="InputException">The operators do not commute.</exception>
    public static PauliSum operator *(PauliSum left, PauliSum right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        const double RelativeRounding = 1e-12;
        var commutator = new PauliSum(Products(left, right, imaginary: true));
        if (commutator.OneNorm > RelativeRounding * left.OneNorm * right.OneNorm)
        {
            throw new InputException("The two operators do not commute, so their product is not Hermitian.");
        }

        return new PauliSum(Products(left, right, imaginary: false), Math.Max(left.Qubits, right.Qubits));
    }

    /// <summary>
    /// Reads text such as "0.5 X0 X1 - 0.3 Z0". <see cref="HamiltonianFile.Parse"/> reads the same formats, and also
    /// returns the assumptions that it made.
    /// </summary>
    /// <exception cref="InputException">The text is not a Hermitian operator. The message gives the place.</exception>
    public static PauliSum Parse(string text) => HamiltonianFile.Parse(text).Sum;

    /// <summary>Text such as "0.5 - 0.25 X0 Z1", from which <see cref="Parse"/> recovers every term exactly.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        foreach ((double coefficient, PauliString pauli) in TermsWithIdentity.Where(term => term.Coefficient != 0))
        {
            if (text.Length > 0)
            {
                text.Append(coefficient < 0 ? " - " : " + ");
            }
            else if (coefficient < 0)
            {
                text.Append('-');
            }

            text.Append(Math.Abs(coefficient).ToString("R", CultureInfo.InvariantCulture));
            if (!pauli.IsIdentity)
            {
                text.Append(' ').Append(pauli);
            }
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>
    /// The terms in units in which the largest is from 1 to 2, so that their powers neither overflow nor vanish. The
    /// unit is a power of two, which changes no digit; a time is multiplied by it.
    /// </summary>
    internal (PauliSum Scaled, double Unit) Normalized()
    {
        double largest = Terms.IsEmpty ? 1 : Terms.Max(term => Math.Abs(term.Coefficient));
        double unit = Math.ScaleB(1, Math.ILogB(largest));
        if (unit == 1)
        {
            return (this, unit);
        }

        return (new PauliSum(Terms.Select(term => term with { Coefficient = term.Coefficient / unit }), Qubits), unit);
    }

    private static PauliSum Map(PauliSum sum, Func<double, double> change)
    {
        ArgumentNullException.ThrowIfNull(sum);
        return new PauliSum(
            sum.TermsWithIdentity.Select(term => term with { Coefficient = change(term.Coefficient) }),
            sum.Qubits
        );
    }

    /// <summary>The terms of the product that have a real coefficient, or those that have an imaginary one.</summary>
    private static IEnumerable<PauliTerm> Products(PauliSum left, PauliSum right, bool imaginary)
    {
        foreach (PauliTerm first in left.TermsWithIdentity)
        {
            foreach (PauliTerm second in right.TermsWithIdentity)
            {
                PauliString product = first.Pauli.Times(second.Pauli, out int powerOfI);
                if (int.IsOddInteger(powerOfI) == imaginary)
                {
                    double sign = powerOfI < 2 ? 1 : -1;
                    yield return new PauliTerm(sign * first.Coefficient * second.Coefficient, product);
                }
            }
        }
    }
}

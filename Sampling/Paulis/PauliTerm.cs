namespace TrotterLcu.Sampling.Paulis;

/// <summary>A real multiple of a Pauli string.</summary>
public readonly record struct PauliTerm(double Coefficient, PauliString Pauli)
{
    internal double Size => Math.Abs(Coefficient);

    internal static double OneNorm(IEnumerable<PauliTerm> terms) => terms.Sum(term => term.Size);
}

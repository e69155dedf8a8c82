using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Integrals that symmetry forbids are printed as tiny numbers, which would multiply the terms.</summary>
internal static class RoundingNoise
{
    // The usual threshold for a molecule in hartree. In other units it is held between two shares of the largest term.
    private const double UsualThreshold = 1e-10;
    private const double LeastShare = 1e-13;
    private const double GreatestShare = 1e-9;

    /// <summary>The sum without its tiny terms. A note says what was dropped.</summary>
    public static PauliSum Drop(PauliSum sum, List<string> notes)
    {
        double largest = sum.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Max();
        double threshold = Math.Clamp(UsualThreshold, LeastShare * largest, GreatestShare * largest);
        ILookup<bool, PauliTerm> byIsNoise = sum.Terms.ToLookup(term => Math.Abs(term.Coefficient) <= threshold);
        if (!byIsNoise.Contains(true))
        {
            return sum;
        }

        int count = byIsNoise[true].Count();
        double oneNorm = byIsNoise[true].Sum(term => Math.Abs(term.Coefficient));
        notes.Add(
            FormattableString.Invariant(
                $"{count} terms below {threshold:0e0}, of one-norm {oneNorm:0.0e0}, were dropped as rounding noise."
            )
        );
        return new PauliSum(byIsNoise[false].Prepend(new PauliTerm(sum.Identity, PauliString.Identity)), sum.Qubits);
    }
}

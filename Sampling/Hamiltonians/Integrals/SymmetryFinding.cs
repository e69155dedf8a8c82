namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>The symmetry that a list of integrals shows, with a note where the user should know why.</summary>
internal sealed record SymmetryFinding(IntegralSymmetry Symmetry, string? Note = null)
{
    // An integral below this share of the largest is rounding noise, and shows nothing.
    private const double NegligibleShare = 1e-8;

    public static SymmetryFinding Fourfold(string evidence) =>
        new(
            IntegralSymmetry.Fourfold,
            $"The integrals are read with fourfold symmetry, because {evidence}. "
                + "For real orbitals, set `IntegralSymmetry` to 8."
        );

    /// <param name="eightfold">The integrals under eightfold symmetry.</param>
    public static SymmetryFinding Of(IReadOnlyList<Integral> listed, IntegralTable eightfold)
    {
        if (eightfold.Disagreeing is not null)
        {
            return Fourfold("some that real orbitals would make equal differ");
        }

        HashSet<IntegralIndex> present = [.. listed.Select(integral => integral.Index)];
        double negligible = NegligibleShare * IntegralTable.Largest(listed, oneBody: false);
        IntegralIndex[] twoBody =
        [
            .. listed
                .Where(integral => !integral.Index.IsOneBody && Math.Abs(integral.Value) > negligible)
                .Select(integral => integral.Index),
        ];

        // Real orbitals make the exchange (ij|ji) equal to the pair hopping (ij|ij), and their files list the latter.
        // Conserved momentum forbids the pair hopping, so those files list the exchange alone.
        bool IsLone(IntegralIndex x) =>
            x.I != x.J && !present.Contains(new(x.I, x.J, x.L, x.K)) && !present.Contains(new(x.J, x.I, x.K, x.L));
        if (!twoBody.Any(x => x.I == x.L && x.J == x.K && IsLone(x)))
        {
            return new SymmetryFinding(IntegralSymmetry.Eightfold);
        }

        if (twoBody.All(x => x.I >= x.J && x.K <= x.L))
        {
            return DoubtfulEightfold("every record has the order i >= j, k <= l, as some programs write real orbitals");
        }

        // A Coulomb pair hopping is never larger than its exchange, so a fourfold file cannot list it alone.
        if (twoBody.Any(x => x.I == x.K && x.J == x.L && IsLone(x)))
        {
            return DoubtfulEightfold("other pairs of orbitals have (ij|ij) without (ij|ji)");
        }

        return Fourfold("the file lists (ij|ji) without (ij|ij)");
    }

    private static SymmetryFinding DoubtfulEightfold(string evidence) =>
        new(
            IntegralSymmetry.Eightfold,
            $"The file lists (ij|ji) without (ij|ij), but {evidence}, "
                + "so the integrals are read with eightfold symmetry. "
                + "For momentum or Lz orbitals, set `IntegralSymmetry` to 4."
        );
}

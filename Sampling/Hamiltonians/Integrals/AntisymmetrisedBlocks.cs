namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// Some unrestricted files, those of downfolded Hamiltonians above all, list (ij|kl) − (il|kj) for two electrons of one
/// spin. That holds each product of ladder operators twice.
/// </summary>
/// <param name="Integrals">The same Hamiltonian in plain integrals.</param>
/// <param name="Symmetry">Null when the integrals show it themselves.</param>
internal sealed record AntisymmetrisedBlocks(List<Integral> Integrals, SymmetryFinding? Symmetry, string Note)
{
    // Integrals agree when they differ by less than this share of the largest.
    private const double Tolerance = 1e-7;

    // Same-spin over up-down repulsion is near 1 when antisymmetrised, and ½ for the antisymmetric part of plain
    // integrals, which is not to be halved.
    private const double LeastRepulsionRatio = 0.75;

    /// <param name="orbitals">An index of this or more is spin down.</param>
    /// <returns>Null when the integrals are plain already.</returns>
    public static AntisymmetrisedBlocks? Find(List<Integral> listed, int orbitals)
    {
        int DownPairs(Integral integral) => (integral.Index.I / orbitals) + (integral.Index.K / orbitals);
        ILookup<int, Integral> blocks = listed.Where(integral => !integral.Index.IsOneBody).ToLookup(DownPairs);
        List<Integral> sameSpin = [.. blocks[0], .. blocks[2]];
        List<Integral> upDown = [.. blocks[1]];

        var same = new IntegralTable(sameSpin, IntegralSymmetry.Fourfold);
        double slack = Tolerance * IntegralTable.Largest(listed, oneBody: false);
        bool isAntisymmetric =
            sameSpin.Any(integral => Math.Abs(integral.Value) > slack)
            && sameSpin.All(integral => Math.Abs(integral.Value + same[integral.Index.Exchanged]) <= slack);
        if (!isAntisymmetric)
        {
            return null;
        }

        SymmetryFinding upDownSymmetry = SymmetryFinding.Of(upDown, new(upDown, IntegralSymmetry.Eightfold));
        var mixed = new IntegralTable(upDown, upDownSymmetry.Symmetry);
        double Plain(IntegralIndex x) => mixed[x with { K = x.K + orbitals, L = x.L + orbitals }];
        double Antisymmetrised(IntegralIndex x) => Plain(x) - Plain(x.Exchanged);

        // The repulsion summed over all pairs does not depend on the orbitals of either spin.
        IntegralIndex[] pairs =
        [
            .. from i in Enumerable.Range(0, orbitals)
            from j in Enumerable.Range(0, orbitals)
            select new IntegralIndex(i, i, j, j),
        ];
        double ratio = pairs.Sum(pair => same[pair]) / pairs.Sum(Antisymmetrised);
        if (mixed.Disagreeing is not null || ratio < LeastRepulsionRatio)
        {
            return null;
        }

        List<Integral> oneBody = [.. listed.Where(integral => integral.Index.IsOneBody)];
        var hopping = new IntegralTable(oneBody, IntegralSymmetry.Fourfold);
        List<Integral> spatial =
        [
            .. upDown.Select(integral => integral with { Index = integral.Index.Spatial(orbitals) }),
        ];
        bool Fits(IntegralIndex x) =>
            Math.Abs(same[x] - Antisymmetrised(x)) <= slack
            && Math.Abs(same[x.Shifted(orbitals)] - Antisymmetrised(x)) <= slack
            && Math.Abs(Plain(x) - Plain(x.ElectronsSwapped)) <= slack;
        bool HopsAlike(IntegralIndex x) => Math.Abs(hopping[x] - hopping[x.Shifted(orbitals)]) <= slack;

        bool isRestricted = listed
            .Select(integral => integral.Index.Spatial(orbitals))
            .All(x => x.IsOneBody ? HopsAlike(x) : Fits(x));
        const string Found = "The same-spin integrals are read as antisymmetrised, (ij|kl) - (il|kj)";
        if (isRestricted)
        {
            spatial.AddRange(oneBody.Where(integral => integral.Index.I < orbitals));
            return new(spatial, Symmetry: null, $"{Found}, which the up-down integrals confirm.");
        }

        List<Integral> halved =
        [
            .. oneBody,
            .. sameSpin.Select(integral => integral with { Value = integral.Value / 2 }),
            .. mixed.Completed().Select(entry => new Integral(entry.Index, entry.Value, upDown[0].Position)),
        ];
        return new(
            halved,
            new SymmetryFinding(IntegralSymmetry.Fourfold),
            $"{Found}, because each changes its sign when j and l are swapped. They are halved."
        );
    }
}

using PureHDF;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>Reads the integrals of OpenFermion's MolecularData, an HDF5 file.</summary>
internal static class MolecularData
{
    public static bool IsIn(IH5Group file) => file.LinkExists("two_body_integrals");

    public static Reading Read(IH5Group file, ReadOptions options)
    {
        IH5Dataset oneBody = file.Dataset("one_body_integrals");
        IH5Dataset twoBody = file.Dataset("two_body_integrals");
        ulong side = oneBody.Space.Dimensions.FirstOrDefault();
        bool withinLimit = Math.Pow(side, 4) * sizeof(double) <= Limits.Bytes;
        if (!withinLimit || !IsRealArray(oneBody, side, rank: 2) || !IsRealArray(twoBody, side, rank: 4))
        {
            throw new InputException(
                "The MolecularData file needs real one- and two-body integrals of matching sizes, within the limit of "
                    + $"{Limits.Megabytes} MB."
            );
        }

        int n = (int)side;
        var integrals = new MolecularIntegrals(n, (_, fault) =>
            new InputException($"In the MolecularData file {fault}")
        )
        {
            Constant = file.Dataset("nuclear_repulsion").Read<double>(),
        };
        foreach ((int entry, double value) in oneBody.Read<double[]>().Index())
        {
            integrals.Add(new IntegralIndex(entry / n, entry % n), value, position: 0);
        }

        foreach ((int entry, double value) in twoBody.Read<double[]>().Index())
        {
            // Entry [p, q, r, s] is (ps|qr).
            (int p, int q) = Math.DivRem(entry / (n * n), n);
            (int r, int s) = Math.DivRem(entry % (n * n), n);
            integrals.Add(new IntegralIndex(p, s, q, r), value, position: 0);
        }

        ReadOccupations(file, integrals.Occupations, side);
        return integrals.ToReading("OpenFermion MolecularData", options);
    }

    private static void ReadOccupations(IH5Group file, Occupations occupations, ulong orbitals)
    {
        occupations.Electrons = Whole(file.Dataset("n_electrons"));
        occupations.SpinExcess = Whole(file.Dataset("multiplicity")) - 1;

        // OpenFermion stores False for whatever it has not computed.
        const string Energies = "orbital_energies";
        if (file.LinkExists(Energies) && IsRealArray(file.Dataset(Energies), orbitals, rank: 1))
        {
            foreach ((int orbital, double energy) in file.Dataset(Energies).Read<double[]>().Index())
            {
                occupations.Energies[orbital] = energy;
            }
        }
    }

    private static bool IsRealArray(IH5Dataset dataset, ulong side, int rank) =>
        dataset.Type is { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(double) }
        && dataset.Space.Dimensions.SequenceEqual(Enumerable.Repeat(side, rank));

    private static int Whole(IH5Dataset dataset) =>
        dataset.Type.Size == sizeof(long) ? checked((int)dataset.Read<long>()) : dataset.Read<int>();
}

using PureHDF;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Reads HamLib, whose datasets hold OpenFermion's text, and OpenFermion's MolecularData.</summary>
internal static class Hdf5File
{
    public static Reading Read(Stream stream, ReadOptions options)
    {
        try
        {
            using var file = H5File.Open(stream, leaveOpen: true);
            if (file.LinkExists("two_body_integrals"))
            {
                return OperatorKeys.Read(["integrals"], options.Key, _ => MolecularData(file));
            }

            List<string> keys = [.. Texts(file, "", 0)];
            return keys.Count > 0
                ? OperatorKeys.Read(keys, options.Key, i => HamLib(file.Dataset(keys[i]), options.QubitZero))
                : throw new InputException(
                    "The HDF5 file holds neither HamLib's text datasets nor OpenFermion's integrals."
                );
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // The library reports a damaged file with exceptions of many types, the base type among them.
            throw new InputException($"The HDF5 file is damaged, or is not HDF5: {failure.Message}", failure);
        }
    }

    private static IEnumerable<string> Texts(IH5Group group, string path, int depth) =>
        depth > Limits.Nesting
            ? throw new InputException($"HDF5 groups nest deeper than {Limits.Nesting}, which is the limit.")
            : group
                .Children()
                .SelectMany(child =>
                    child switch
                    {
                        IH5Group inner => Texts(inner, $"{path}{child.Name}/", depth + 1),
                        IH5Dataset { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } dataset
                            when Length(dataset) == 1 => [path + child.Name],
                        _ => [],
                    }
                );

    private static double Length(IH5Dataset dataset) =>
        dataset.Space.Dimensions.Aggregate(1.0, (length, side) => length * side);

    private static Reading HamLib(IH5Dataset dataset, QubitZero? qubitZero)
    {
        Reading reading = PauliSumText.Read(new Source(dataset.Read<string>()), qubitZero) with { Format = "HamLib" };
        long qubits =
            dataset.AttributeExists("nqubits")
            && dataset.Attribute("nqubits") is { Type.Class: H5DataTypeClass.FixedPoint } size
                ? size.Type.Size == 8
                    ? size.Read<long>()
                    : size.Read<int>()
                : 0;
        return qubits is >= 0 and <= Limits.Qubits
            ? reading.Widened((int)qubits)
            : throw new InputException($"nqubits is {qubits}, but the limit is {Limits.Qubits}.");
    }

    private static Reading MolecularData(IH5Group file)
    {
        IH5Dataset one = file.Dataset("one_body_integrals"),
            two = file.Dataset("two_body_integrals");
        if (
            one.Space.Dimensions is not [ulong side, _]
            || Length(one) != side * side
            || Length(two) != Math.Pow(side, 4)
            || Length(two) * 8 > Limits.Bytes
            || one.Type is not { Class: H5DataTypeClass.FloatingPoint, Size: 8 }
            || two.Type is not { Class: H5DataTypeClass.FloatingPoint, Size: 8 }
        )
        {
            throw new InputException(
                $"The MolecularData file needs real one- and two-body integrals of matching sizes, within the limit of {Limits.Bytes >> 20} MB."
            );
        }

        int n = (int)side;
        var integrals = new MolecularIntegrals(n) { Constant = file.Dataset("nuclear_repulsion").Read<double>() };

        // Entry [p, q, r, s] is (ps|qr).
        string? fault = one.Read<double[]>()
            .Select((value, e) => integrals.Set(value, e / n, e % n))
            .Concat(
                two.Read<double[]>()
                    .Select((value, e) => integrals.Set(value, e / n / n / n, e % n, e / n / n % n, e / n % n))
            )
            .FirstOrDefault(fault => fault is not null);
        int Whole(string name) =>
            file.Dataset(name) is { Type.Size: 8 } wide
                ? checked((int)wide.Read<long>())
                : file.Dataset(name).Read<int>();
        return fault is null
            ? integrals.ToReading("OpenFermion MolecularData", Whole("n_electrons"), Whole("multiplicity") - 1)
            : throw new InputException($"In the MolecularData file {fault}");
    }
}

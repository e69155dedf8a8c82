using PureHDF;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Reads HamLib, whose datasets hold OpenFermion's text, and OpenFermion's MolecularData.</summary>
internal static class Hdf5File
{
    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    public static Reading Read(Stream stream, ReadOptions options)
    {
        try
        {
            using var file = H5File.Open(stream, leaveOpen: true);
            if (ForeignFormats.Refusal(file) is string refusal)
            {
                throw new InputException(refusal);
            }

            if (MolecularData.IsIn(file))
            {
                return OperatorKeys.Read(["integrals"], options.Key, _ => MolecularData.Read(file, options));
            }

            var keys = new List<string>();
            FindTexts(file, path: "", depth: 0, keys);
            if (keys.Count == 0)
            {
                throw new InputException(
                    "The HDF5 file holds neither HamLib's text datasets nor OpenFermion's integrals."
                );
            }

            return OperatorKeys.Read(keys, options.Key, i => ReadHamLib(file.Dataset(keys[i]), options));
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw new InputException($"The HDF5 file is damaged, or is not HDF5: {failure.Message}", failure);
        }
    }

    // The library reports a damaged file with exceptions of many types, the base type among them. So the failures that
    // are not the file's fault are listed instead.
    private static bool IsDamage(Exception failure) =>
        failure is not InputException
        && failure.GetBaseException() switch
        {
            EndOfStreamException => true,
            OutOfMemoryException or IOException or UnauthorizedAccessException or OperationCanceledException => false,
            _ => true,
        };

    private static void FindTexts(IH5Group group, string path, int depth, List<string> keys)
    {
        if (depth > Limits.Nesting)
        {
            throw new InputException($"HDF5 groups nest deeper than {Limits.Nesting}, which is the limit.");
        }

        foreach (IH5Object child in group.Children())
        {
            if (child is IH5Group inner)
            {
                FindTexts(inner, $"{path}{child.Name}/", depth + 1, keys);
            }
            else if (child is IH5Dataset dataset && IsOneText(dataset))
            {
                keys.Add(path + child.Name);
            }
        }
    }

    private static bool IsOneText(IH5Dataset dataset) =>
        dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
        && dataset.Space.Dimensions.All(side => side == 1);

    private static Reading ReadHamLib(IH5Dataset dataset, ReadOptions options)
    {
        Reading reading = PauliSumText.Read(new Source(dataset.Read<string>()), options) with { Format = "HamLib" };
        long qubits = StatedQubits(dataset);
        if (qubits is < 0 or > Limits.Qubits)
        {
            throw new InputException($"nqubits is {qubits}, but the limit is {Limits.Qubits}.");
        }

        return qubits > reading.Sum.Qubits ? reading.WithQubits((int)qubits) : reading;
    }

    private static long StatedQubits(IH5Dataset dataset)
    {
        const string Name = "nqubits";
        if (!dataset.AttributeExists(Name) || dataset.Attribute(Name).Type.Class != H5DataTypeClass.FixedPoint)
        {
            return 0;
        }

        IH5Attribute qubits = dataset.Attribute(Name);
        return qubits.Type.Size == sizeof(long) ? qubits.Read<long>() : qubits.Read<int>();
    }
}

using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.States;

/// <summary>Reads an array of numbers that numpy.save wrote, in the order of its flattened index.</summary>
internal static partial class NpyFile
{
    private const int LongestHeader = 1 << 16;

    // The most that one array can hold.
    private const long MostNumbers = 1 << 30;

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <param name="checkCount">Is told how many numbers there are, before any is read.</param>
    public static Complex[] Read(Stream stream, Action<long> checkCount)
    {
        string header = Header(stream);
        Match type = Type().Match(header);
        InputException.ThrowUnless(
            type.Success,
            $"The .npy file holds no 32- or 64-bit real, complex or whole numbers. Save vector.astype(complex)."
        );
        long count = Count(header);
        checkCount(count);

        string kind = type.Groups["kind"].Value;
        int bytes = int.Parse(kind[1..], CultureInfo.InvariantCulture);
        InputException.ThrowUnless(
            stream.Length - stream.Position == count * bytes,
            $"The .npy file should hold {count} numbers of {bytes} bytes, but is cut short or has more."
        );
        bool isComplex = kind[0] == 'c';
        bool isBigEndian = type.Groups["order"].Value == ">";
        byte[] part = new byte[isComplex ? bytes / 2 : bytes];
        double Next()
        {
            stream.ReadExactly(part);
            if (isBigEndian)
            {
                Array.Reverse(part);
            }

            return (kind[0], part.Length) switch
            {
                ('i', 4) => BinaryPrimitives.ReadInt32LittleEndian(part),
                ('i', _) => BinaryPrimitives.ReadInt64LittleEndian(part),
                (_, 4) => (double)BinaryPrimitives.ReadSingleLittleEndian(part),
                _ => BinaryPrimitives.ReadDoubleLittleEndian(part),
            };
        }

        var numbers = new Complex[count];
        for (int index = 0; index < numbers.Length; index++)
        {
            numbers[index] = new Complex(Next(), isComplex ? Next() : 0);
        }

        return numbers;
    }

    // The signature is followed by two bytes of version, and by the header's length: two bytes in version 1, else four.
    private static string Header(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        stream.Position = Signature.Length;
        int version = reader.ReadByte();
        _ = reader.ReadByte();
        long length = version == 1 ? reader.ReadUInt16() : reader.ReadUInt32();
        InputException.ThrowUnless(length <= LongestHeader, $"The header of the .npy file is damaged.");
        return Encoding.UTF8.GetString(reader.ReadBytes((int)length));
    }

    private static long Count(string header)
    {
        Match shape = Shape().Match(header);
        InputException.ThrowUnless(shape.Success, $"The header of the .npy file gives no shape.");
        double[] sides =
        [
            .. shape.Groups["side"].Captures.Select(side => double.Parse(side.Value, CultureInfo.InvariantCulture)),
        ];
        InputException.ThrowUnless(
            !IsInFortranOrder().IsMatch(header) || sides.Count(side => side > 1) < 2,
            $"The .npy file holds an array in Fortran's order. Save vector.reshape(-1)."
        );
        double count = sides.Aggregate(1.0, (product, side) => product * side);
        InputException.ThrowUnless(
            count <= MostNumbers,
            $"The .npy file has {count} numbers, of at most {MostNumbers}."
        );
        return (long)count;
    }

    [GeneratedRegex(@"'descr':\s*'(?<order>[<>])(?<kind>[fi][48]|c8|c16)'")]
    private static partial Regex Type();

    [GeneratedRegex(@"'shape':\s*\((?:\s*(?>(?<side>[0-9]+))L?\s*,?)*\s*\)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex IsInFortranOrder();
}

using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Hamiltonians.Text;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Reads an operator in any known format, recognised from its content. Bad input is an <see cref="InputException"/>.</summary>
public static partial class HamiltonianFile
{
    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    public static Reading Read(string path, ReadOptions options)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return Read(stream, options);
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentException
                        or InputException
                        and not UnclearKeyException
            )
        {
            string cause =
                Directory.Exists(path) ? "This is a folder, not a file."
                : Path.Exists(path) ? failure.Message
                : "There is no such file.";
            throw new InputException($"{path}: {cause}", failure);
        }
    }

    public static Reading Read(Stream stream, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(options);
        using var copy = new MemoryStream();
        if (!stream.CanSeek)
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0; )
            {
                copy.Write(buffer, 0, copy.Length + count <= Limits.Bytes ? count : throw TooLarge());
            }

            (stream, copy.Position) = (copy, 0);
        }

        // HDF5 is read in place, so a HamLib file may be of any size.
        byte[] head = new byte[Hdf5Signature.Length];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        if (options.Format == InputFormat.Hdf5 || (options.Format is null && Hdf5Signature.SequenceEqual(head)))
        {
            return Hdf5File.Read(stream, options);
        }

        byte[] bytes = stream.Length <= Limits.Bytes ? new byte[stream.Length] : throw TooLarge();
        stream.ReadExactly(bytes);
        return Read(Source.Decode(bytes), options);
    }

    /// <summary>Reads text such as "0.5 X0 X1 - 0.3 Z0", in any of the formats that a text file may have.</summary>
    public static Reading Parse(string text, QubitZero? qubitZero = null) =>
        Read(new Source(text), new ReadOptions { QubitZero = qubitZero });

    private static InputException TooLarge() =>
        new($"The input is larger than {Limits.Bytes >> 20} MB, which is the limit.");

    private static Reading Read(Source source, ReadOptions options)
    {
        int start = source.SkipBlanks(0, acrossLines: true);
        bool tree = TreeStart().IsMatch(source.Text, start);
        InputFormat format = options.Format
            ?? (
                source[start] is '&' or '$'
                && source.Text.AsSpan(start + 1).TrimStart().StartsWith("FCI", StringComparison.OrdinalIgnoreCase)
                    ? InputFormat.Fcidump
                : source.Text.Contains("electron_integrals", StringComparison.Ordinal) ? InputFormat.Broombridge
                : InputFormat.Text
            );
        if (format == InputFormat.Json || (format == InputFormat.Text && tree))
        {
            return OperatorTree.Read(source, options);
        }

        return format == InputFormat.Broombridge ? new Broombridge(source).Read(options.Key)
            : options.Key is not null
                ? throw new InputException("--key does not apply: this format holds one operator.")
            : format == InputFormat.Fcidump ? Fcidump.Read(source)
            : PauliSumText.Read(source, options.QubitZero);
    }

    [GeneratedRegex(@"\G(?:\{|\[\s*[\[({]|SparsePauliOp\(|cirq\.PauliSum\()")]
    private static partial Regex TreeStart();
}

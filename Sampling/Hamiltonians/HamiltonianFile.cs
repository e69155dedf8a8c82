using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Hamiltonians.Text;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// Reads an operator in any known format, recognised from its content. Bad input is an <see cref="InputException"/>.
/// </summary>
public static partial class HamiltonianFile
{
    public static Reading Read(string path, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return InputFile.Read(path, stream => Read(stream, options));
    }

    /// <summary>Reads from the stream's present position to its end, and leaves it open.</summary>
    public static Reading Read(Stream stream, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(options);
        Reading reading;
        try
        {
            reading = ReadToEnd(stream, options);
        }
        catch (Exception failure) when (failure.GetBaseException() is OutOfMemoryException)
        {
            throw new InputException(
                "There is not enough memory for the sizes that the file states. Free some, or use a larger machine.",
                failure
            );
        }

        if (
            reading.IntegralSymmetry is null
            && (options.IntegralSymmetry is not null || options.ActiveSpace is not null)
        )
        {
            string option = options.ActiveSpace is null ? "`IntegralSymmetry`" : "`ActiveSpace`";
            throw new InputException($"{option} applies only to integrals, but the format is {reading.Format}.");
        }

        return reading;
    }

    /// <summary>Reads text such as "0.5 X0 X1 - 0.3 Z0", in any of the formats that a text file may have.</summary>
    public static Reading Parse(string text, QubitZero? qubitZero = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(new Source(text), new ReadOptions { QubitZero = qubitZero });
    }

    internal static Reading Read(Source source, ReadOptions options)
    {
        InputFormat format = options.Format ?? Recognise(source);
        int start = source.SkipBlanks(0, acrossLines: true);
        if (format == InputFormat.Json || (format == InputFormat.Text && TreeStart().IsMatch(source.Text, start)))
        {
            return OperatorTree.Read(source, options);
        }

        if (format == InputFormat.Broombridge)
        {
            return new Broombridge(source, options).Read();
        }

        if (options.Key is not null)
        {
            throw new InputException("`Key` does not apply: this format holds one operator.");
        }

        return format == InputFormat.Fcidump ? Fcidump.Read(source, options) : PauliSumText.Read(source, options);
    }

    private static Reading ReadToEnd(Stream stream, ReadOptions options)
    {
        // HDF5 and zip count their offsets from the start of the stream, and seek. Where they can, they are read in
        // place, so a HamLib file may be of any size.
        using MemoryStream? copy = stream.CanSeek && stream.Position == 0 ? null : Archives.Buffer(stream);
        Reading reading = ReadPossiblyPacked(copy ?? stream, options);
        if (copy is null)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        return reading;
    }

    private static Reading ReadPossiblyPacked(Stream stream, ReadOptions options)
    {
        if (stream.StartsWith(Archives.ZipSignature))
        {
            return Archives.ReadZip(stream, options, ReadUnpacked);
        }

        return ReadUnpacked(stream.StartsWith(Archives.GzipSignature) ? Archives.Gunzip(stream) : stream, options);
    }

    private static Reading ReadUnpacked(Stream stream, ReadOptions options)
    {
        if (options.Format == InputFormat.Hdf5 || (options.Format is null && stream.StartsWith(Hdf5File.Signature)))
        {
            return Hdf5File.Read(stream, options);
        }

        return Read(Source.Decode(stream), options);
    }

    private static InputFormat Recognise(Source source)
    {
        if (FcidumpStart().IsMatch(source.Text, source.SkipBlanks(0, acrossLines: true)))
        {
            return InputFormat.Fcidump;
        }

        return source.Text.Contains("electron_integrals", StringComparison.Ordinal)
            ? InputFormat.Broombridge
            : InputFormat.Text;
    }

    [GeneratedRegex(@"\G[&$]\s*FCI", RegexOptions.IgnoreCase)]
    private static partial Regex FcidumpStart();

    // A map, a list of lists or of strings, or a call that holds one.
    [GeneratedRegex(
        @"\G(?:\{|\[\s*[\[({'""]"
            + @"|(?:\w+\.)*(?:SparsePauliOp|SparseObservable|PauliSum|PauliSumOp|PauliList)[.(]"
            + @"|(?:\w+\.)*(?:FermionicOp[.(]|(?:FermionOperator|FermiSentence)\(\s*\{))"
    )]
    private static partial Regex TreeStart();
}

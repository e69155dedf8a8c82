using System.IO.Compression;
using System.IO.Hashing;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Unpacks gzip and zip files in memory, within the size limit.</summary>
internal static class Archives
{
    public static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    public static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> EndMarker => "the end of the gzip data"u8;

    /// <summary>The rest of a stream, in memory and ready to be read.</summary>
    /// <param name="what">The subject of the error when it is too large.</param>
    public static MemoryStream Buffer(Stream stream, string what = "The input")
    {
        long known = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        RequireWithinLimit(known, what);
        var copy = new MemoryStream((int)known);
        byte[] buffer = new byte[1 << 16];
        int count;
        while ((count = stream.Read(buffer)) > 0)
        {
            RequireWithinLimit(copy.Length + count, what);
            copy.Write(buffer, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    public static MemoryStream Gunzip(Stream stream)
    {
        // GZipStream takes a file that was cut short for a whole one. Gzip files may be joined, so a second one is
        // appended, whose content comes out only if the first has ended properly.
        using MemoryStream joined = Buffer(stream);
        joined.Seek(0, SeekOrigin.End);
        using (var marker = new GZipStream(joined, CompressionLevel.Fastest, leaveOpen: true))
        {
            marker.Write(EndMarker);
        }

        joined.Position = 0;
        const string Damaged = "The gzip file is damaged or was cut short.";
        try
        {
            using var unpacking = new GZipStream(joined, CompressionMode.Decompress);
            MemoryStream content = Buffer(unpacking, "The unpacked file");
            if (!Bytes(content).EndsWith(EndMarker))
            {
                throw new InputException(Damaged);
            }

            content.SetLength(content.Length - EndMarker.Length);
            return content;
        }
        catch (InvalidDataException failure)
        {
            throw new InputException(Damaged, failure);
        }
    }

    /// <summary>
    /// Reads a zip archive's only file. Among several, the key names one, and after a slash an operator within it.
    /// </summary>
    public static Reading ReadZip(Stream stream, ReadOptions options, Func<Stream, ReadOptions, Reading> read)
    {
        try
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            ZipArchiveEntry[] files = [.. archive.Entries.Where(IsDataFile)];
            RequireOperators(files);
            if (files is [ZipArchiveEntry only])
            {
                return read(Unpack(only), options);
            }

            ZipArchiveEntry? holder = files.FirstOrDefault(file =>
                options.Key?.StartsWith(file.FullName + "/", StringComparison.Ordinal) == true
            );
            string? innerKey = holder is null ? null : options.Key![(holder.FullName.Length + 1)..];
            List<string> names = [.. files.Select(file => file.FullName)];
            return OperatorKeys.Read(names, holder?.FullName ?? options.Key, i =>
                ReadOneOfSeveral(files[i], options with { Key = innerKey }, read)
            );
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"The zip archive is damaged or was cut short. {failure.Message}", failure);
        }
    }

    public static ReadOnlySpan<byte> Bytes(MemoryStream stream) => stream.GetBuffer().AsSpan(0, (int)stream.Length);

    private static Reading ReadOneOfSeveral(
        ZipArchiveEntry file,
        ReadOptions options,
        Func<Stream, ReadOptions, Reading> read
    )
    {
        try
        {
            return read(Unpack(file), options);
        }
        catch (UnclearKeyException several)
        {
            throw new UnclearKeyException([.. several.Keys.Select(key => $"{file.FullName}/{key}")]);
        }
    }

    // macOS adds a folder of attributes and hidden files to every archive.
    private static bool IsDataFile(ZipArchiveEntry entry) =>
        entry.Name is [not '.', ..] && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);

    private static void RequireOperators(ZipArchiveEntry[] files)
    {
        if (files.Length == 0)
        {
            throw new InputException("The zip archive holds no file.");
        }

        if (files.Any(file => file.Name == "[Content_Types].xml"))
        {
            throw new InputException("This is an Excel or Word document. Save the table as CSV.");
        }

        if (files.Any(file => file.IsEncrypted))
        {
            throw new InputException("The zip archive is encrypted. Unpack it first.");
        }
    }

    private static MemoryStream Unpack(ZipArchiveEntry file)
    {
        string what = $"Unpacked, {file.Name}";
        RequireWithinLimit(file.Length, what);
        using Stream unpacking = file.Open();
        MemoryStream content = Buffer(unpacking, what);

        // ZipArchive does not check this itself, and a changed digit would go unnoticed.
        if (Crc32.HashToUInt32(Bytes(content)) != file.Crc32)
        {
            throw new InvalidDataException($"The checksum of {file.Name} is wrong.");
        }

        return content;
    }

    private static void RequireWithinLimit(long bytes, string what)
    {
        if (bytes > Limits.Bytes)
        {
            throw new InputException(
                $"{what} is larger than {Limits.Megabytes} MB, which is the limit. "
                    + "Only a plain HDF5 file may be larger."
            );
        }
    }
}

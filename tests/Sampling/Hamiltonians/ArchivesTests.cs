using System.IO.Compression;
using System.Text;
using PureHDF;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

public class ArchivesTests
{
    private static readonly byte[] Text = "0.5 X0\n0.25 Z1\n"u8.ToArray();

    [Fact]
    public void ZippedAndGzippedFilesReadAsTheirContent()
    {
        byte[][] files =
        [
            Gzip(Text),
            [.. Gzip(Text[..7]), .. Gzip(Text[7..])],
            Zip(("folder/h.txt", Text), ("__MACOSX/folder/._h.txt", [0])),
            Zip(("h.hdf5", HamLib())),
            Gzip(HamLib()),
        ];
        Assert.All(files, file => Assert.Equal("0.5 X0 + 0.25 Z1", Read(file).Sum.ToString()));
    }

    [Fact]
    public void TheKeyPicksAFileAndAnOperatorWithinIt()
    {
        byte[] zip = Zip(("a.txt", Text), ("b.json", """{"p": {"X0": 1}, "q": {"Y0": 2}}"""u8.ToArray()));
        Assert.Equal(["a.txt", "b.json"], Assert.Throws<UnclearKeyException>(() => Read(zip)).Keys);
        Assert.Equal(["b.json/p", "b.json/q"], Assert.Throws<UnclearKeyException>(() => Read(zip, "b.json")).Keys);
        Assert.Equal(0.75, Read(zip, "a.txt").Sum.OneNorm);
        Assert.Equal("2 Y0", Read(zip, "b.json/q").Sum.ToString());
    }

    [Fact]
    public void AFileThatWasCutShortOrChangedIsRefused()
    {
        byte[] gzip = Gzip(Text);
        for (int length = 2; length < gzip.Length; length++)
        {
            AssertRefused("cut short", gzip[..length]);
        }

        byte[] zip = Zip(("h.txt", Text));
        AssertRefused("cut short", zip[..^10]);
        zip[zip.AsSpan().IndexOf("0.25"u8) + 2] = (byte)'7';
        AssertRefused("checksum", zip);
    }

    [Fact]
    public void AnEntryBeyondTheLimitIsRefusedBeforeItIsUnpacked()
    {
        // The central directory gives the unpacked size 24 bytes after its signature.
        byte[] zip = Zip(("h.txt", Text));
        BitConverter.GetBytes(1 << 30).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        AssertRefused("512 MB", zip);
    }

    [Fact]
    public void OtherBinaryFilesAreNamed()
    {
        AssertRefused("tar archive", Gzip([.. new byte[257], .. "ustar"u8]));
        AssertRefused("within an archive", Gzip(Gzip(Text)));
        AssertRefused("bzip2", "BZh91AY&SY"u8.ToArray());
        AssertRefused("pickle", [0x80, 4, 0x95]);
        AssertRefused("Excel", Zip(("[Content_Types].xml", Text), ("xl/workbook.xml", Text)));
    }

    [Fact]
    public void AStreamIsReadFromItsPositionToItsEnd()
    {
        byte[] header = "9 Y0\n"u8.ToArray();
        foreach (byte[] content in new[] { Text, Gzip(Text), Zip(("h.txt", Text)), HamLib() })
        {
            foreach (byte[] skipped in new[] { header, [] })
            {
                using var stream = new MemoryStream([.. skipped, .. content]) { Position = skipped.Length };
                Assert.Equal("0.5 X0 + 0.25 Z1", HamiltonianFile.Read(stream, new ReadOptions()).Sum.ToString());
                Assert.Equal(stream.Length, stream.Position);
            }
        }
    }

    private static Reading Read(byte[] file, string? key = null) =>
        HamiltonianFile.Read(new MemoryStream(file), new ReadOptions { Key = key });

    private static void AssertRefused(string cause, byte[] file) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(file)).Message);

    private static byte[] HamLib()
    {
        using var stream = new MemoryStream();
        new H5File { ["ham"] = Encoding.UTF8.GetString(Text) }.Write(stream);
        return stream.ToArray();
    }

    private static byte[] Gzip(byte[] content)
    {
        using var stream = new MemoryStream();
        using (var gzip = new GZipStream(stream, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return stream.ToArray();
    }

    private static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return stream.ToArray();
    }
}

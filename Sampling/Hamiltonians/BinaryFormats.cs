namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Names the binary formats that users bring and that cannot be read.</summary>
internal static class BinaryFormats
{
    public const string Unknown =
        "This is binary data of no known format. OpenFermion's save_operator needs plain_text=True.";

    private const int TarSignatureOffset = 257;

    /// <summary>What the bytes are and what to do with them, or null when they may be text.</summary>
    public static string? Refusal(ReadOnlySpan<byte> bytes)
    {
        if (
            bytes.Length > TarSignatureOffset
            && bytes[TarSignatureOffset..].StartsWith("ustar"u8)
            && bytes.Contains((byte)0)
        )
        {
            return Archive("a tar archive");
        }

        return bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] => Archive("a bzip2 file"),
            [0xFD, (byte)'7', (byte)'z', ..] => Archive("an xz file"),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => Archive("a 7-Zip archive"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => Archive("a Zstandard file"),
            [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..] => Archive("an archive within an archive"),
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => "This is a NumPy array. Save the operator's terms as text.",
            [0x80, >= 2 and <= 5, ..] => "This is a Python pickle. Load it in Python, and save the printed operator.",
            _ => null,
        };
    }

    private static string Archive(string kind) => $"This is {kind}. Unpack it first: only zip and gzip are read.";
}

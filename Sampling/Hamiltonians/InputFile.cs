namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Opens a user's file, and puts its path before whatever goes wrong.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, Func<Stream, T> read)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return read(stream);
        }
        catch (Exception failure) when (NeedsThePath(failure))
        {
            throw new InputException($"{path}: {Cause(path, failure)}", failure);
        }
    }

    public static T ReadText<T>(string path, Func<Source, T> read) => Read(path, stream => read(Source.Decode(stream)));

    /// <summary>Leaves the stream where it was, so it must be one that can seek.</summary>
    public static bool StartsWith(this Stream stream, ReadOnlySpan<byte> signature)
    {
        Span<byte> head = stackalloc byte[signature.Length];
        int count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position -= count;
        return head[..count].SequenceEqual(signature);
    }

    private static bool NeedsThePath(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException
        || failure is InputException and not UnclearKeyException;

    private static string Cause(string path, Exception failure)
    {
        if (Directory.Exists(path))
        {
            return ForeignFormats.RefusalOfFolder(path) ?? "This is a folder, not a file.";
        }

        return Path.Exists(path) ? failure.Message : "There is no such file.";
    }
}

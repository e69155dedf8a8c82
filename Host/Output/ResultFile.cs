using System.Text;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>A file that is checked before the work starts, and later replaced whole or not at all.</summary>
internal sealed class ResultFile
{
    /// <exception cref="InputException">The path cannot be written.</exception>
    public ResultFile(string path)
    {
        if (path.Length == 0)
        {
            throw new InputException(
                "A file name is empty. If it came from a variable, check that the variable is set."
            );
        }

        if (Directory.Exists(path))
        {
            throw new InputException($"'{path}' cannot be written: it is a folder.");
        }

        try
        {
            TryWriting(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = failure is DirectoryNotFoundException ? "its folder does not exist." : failure.Message;
            throw new InputException($"'{path}' cannot be written: {cause}", failure);
        }

        Path = path;
    }

    public string Path { get; }

    public static bool AreSame(string? first, string? second)
    {
        if (string.IsNullOrEmpty(first) || string.IsNullOrEmpty(second))
        {
            return false;
        }

        try
        {
            return string.Equals(RealFile.PathOf(first), RealFile.PathOf(second), StringComparison.OrdinalIgnoreCase);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Any argument is compared, and most are no paths.
            return false;
        }
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(byte[] bytes) => AtomicFile.Write(Path, bytes);

    // Replacing a file needs a new one beside it, so both are tried. Neither attempt changes anything.
    private static void TryWriting(string path)
    {
        // Opening a pipe would wait for its reader, and closing it would end the reader's input.
        if (RealFile.IsStream(path))
        {
            return;
        }

        string file = RealFile.PathOf(path);
        if (File.Exists(file))
        {
            File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        File.Create($"{file}.{Environment.ProcessId}.tmp", bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
    }
}

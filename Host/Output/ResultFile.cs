using System.Text;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Output;

/// <summary>A file that is replaced whole or not at all.</summary>
internal sealed class ResultFile
{
    /// <exception cref="InputException">The path cannot be written.</exception>
    public ResultFile(string path)
    {
        Path =
            path.Length > 0
                ? path
                : throw new InputException(
                    "A file name is empty. If it came from a variable, check that the variable is set."
                );
        try
        {
            if (System.IO.Path.Exists(path))
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }

            File.Create(Temporary, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                failure is DirectoryNotFoundException ? "its folder does not exist."
                : Directory.Exists(path) ? "it is a folder."
                : failure.Message;
            throw new InputException($"'{path}' cannot be written: {cause}", failure);
        }
    }

    public string Path { get; }

    private string Temporary => $"{Path}.{Environment.ProcessId}.tmp";

    public static bool AreSame(string? a, string? b) =>
        a is [_, ..]
        && b is [_, ..]
        && System.IO.Path.GetFullPath(a).Equals(System.IO.Path.GetFullPath(b), StringComparison.OrdinalIgnoreCase);

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(byte[] bytes)
    {
        try
        {
            using (FileStream stream = File.Create(Temporary))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(Temporary, Path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(Temporary))
            {
                File.Delete(Temporary);
            }

            throw new IOException($"'{Path}' could not be written, and is as it was: {failure.Message}", failure);
        }
    }
}

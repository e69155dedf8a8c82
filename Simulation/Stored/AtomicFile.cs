namespace TrotterLcu.Simulation.Stored;

/// <summary>Replaces a file whole or not at all, so that a kill or a full disk never leaves half a record.</summary>
public static class AtomicFile
{
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string temporary = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (FileStream stream = File.Create(temporary))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new IOException($"'{path}' could not be written, and is as it was: {failure.Message}", failure);
        }
    }
}

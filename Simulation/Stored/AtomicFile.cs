namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// Replaces a file whole or not at all, so that a kill or a full disk never leaves half a record. A symbolic link stays
/// and its target is replaced. A pipe or a device is written to, as it cannot be replaced.
/// </summary>
[Obsolete(Plumbing.Advice, DiagnosticId = Plumbing.Id)]
public static class AtomicFile
{
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        bool isStream = RealFile.IsStream(path);
        try
        {
            if (isStream)
            {
                using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                stream.Write(bytes);
            }
            else
            {
                Replace(RealFile.PathOf(path), bytes);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string comfort = isStream ? "" : ", and is as it was";
            throw new IOException($"'{path}' could not be written{comfort}: {failure.Message}", failure);
        }
    }

    private static void Replace(string file, ReadOnlySpan<byte> bytes)
    {
        string temporary = $"{file}.{Environment.ProcessId}.tmp";
        try
        {
            // A private file stays private, and a shared one shared.
            using (FileStream stream = File.Create(temporary))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(file))
                {
                    KeepMode(file, temporary);
                }

                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, file, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    // Some file systems have one mode for all files, and refuse to set any.
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void KeepMode(string file, string temporary)
    {
        UnixFileMode mode = File.GetUnixFileMode(file);
        if (mode != File.GetUnixFileMode(temporary))
        {
            File.SetUnixFileMode(temporary, mode);
        }
    }
}

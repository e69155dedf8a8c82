using TrotterLcu.Sampling;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// Lets one process at a time hold a checkpoint or a ledger, under whichever of its names. The host compiles this file
/// too, since it is no part of the public surface.
/// </summary>
internal static class FileLock
{
    private const int Attempts = 50;

    /// <param name="role">How a message begins, such as "The ledger".</param>
    /// <param name="pause">The wait between attempts, while another process has the file.</param>
    /// <exception cref="InputException">The file stays in use, cannot be written, or is a pipe or a device.</exception>
    public static IDisposable Hold(string path, string role, TimeSpan pause, CancellationToken cancellation)
    {
        if (RealFile.IsStream(path))
        {
            throw new InputException(
                $"{role} '{path}' is a pipe or a device, but must be a file that can be read back."
            );
        }

        // The file itself cannot be the lock, because it is replaced. The system lets go if the process dies.
        string beside = RealFile.PathOf(path) + ".lock";
        var exclusive = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            Options = FileOptions.DeleteOnClose,
        };
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return new FileStream(beside, exclusive);
            }
            catch (Exception failure) when (failure is DirectoryNotFoundException or UnauthorizedAccessException)
            {
                throw new InputException($"{role} '{path}' cannot be written: {failure.Message}", failure);
            }
            catch (IOException failure) when (attempt == Attempts)
            {
                throw new InputException(
                    $"{role} '{path}' is in use by another command. Wait for it to end, or stop it.",
                    failure
                );
            }
            catch (IOException)
            {
                Task.Delay(pause, cancellation).GetAwaiter().GetResult();
            }
        }
    }
}

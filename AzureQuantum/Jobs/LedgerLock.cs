using TrotterLcu.Sampling;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Lets one process at a time hold a ledger. Two that sent the same jobs could both find them unsent.
/// </summary>
internal static class LedgerLock
{
    private const int Attempts = 50;

    /// <param name="pause">The wait between attempts, while another process has the ledger.</param>
    /// <exception cref="InputException">The ledger stays in use, or its folder cannot be written.</exception>
    public static IDisposable Hold(string path, TimeSpan pause, CancellationToken cancellation)
    {
        // The ledger itself cannot be the lock, because it is replaced. The system lets go of this file if
        // the process dies.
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
                return new FileStream(path + ".lock", exclusive);
            }
            catch (Exception failure) when (failure is DirectoryNotFoundException or UnauthorizedAccessException)
            {
                throw new InputException($"The ledger '{path}' cannot be written: {failure.Message}", failure);
            }
            catch (IOException failure) when (attempt == Attempts)
            {
                throw new InputException(
                    $"The ledger '{path}' is in use by another command. Wait for it to end, or stop it.",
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

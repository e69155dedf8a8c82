using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Output;

/// <summary>A ledger's file, held by one command at a time: two that sent the same jobs could both find them unsent.</summary>
internal sealed class LedgerFile : IDisposable
{
    private const int Attempts = 50;

    private readonly ResultFile file;
    private readonly FileStream held;

    /// <param name="pause">The wait between attempts, while another command has the ledger.</param>
    public LedgerFile(string path, TimeSpan pause, CancellationToken cancellation)
    {
        file = new ResultFile(path);
        for (int attempt = 1; held is null; attempt++)
        {
            try
            {
                // The system lets go of this when a process dies. The ledger itself cannot be the lock, as it is replaced.
                held = new FileStream(
                    path + ".lock",
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException failure)
            {
                if (attempt == Attempts)
                {
                    throw new InputException(
                        $"--ledger '{path}' is in use by another command. Wait for it to end, or stop it.",
                        failure
                    );
                }

                Task.Delay(pause, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    public static Option<string> Option(string description, bool required) =>
        new("--ledger")
        {
            Required = required,
            HelpName = "FILE",
            Description = description,
        };

    public static Ledger Read(string path) => Ledger.Read(path, JsonReport.Schema);

    public void Save(Ledger ledger) => file.Write(ledger.ToJson());

    public void Dispose() => held.Dispose();
}

using TrotterLcu.AzureQuantum.Jobs;

namespace TrotterLcu.Host.Options;

/// <summary>An existing ledger, and the workspace of its jobs.</summary>
internal sealed class LedgerOptions(Usage usage, Terminal terminal)
{
    private readonly Setting<string> path = usage.Own.RequiredText(
        "--ledger FILE",
        "The ledger that azure submit wrote."
    );
    private readonly WorkspaceOptions workspace = new(usage, terminal);

    public string Path => path.Value;

    public WorkspaceClient Connect() => workspace.Connect(Ledger.Read(Path));
}

using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>Which Azure Quantum workspace to use.</summary>
internal sealed class WorkspaceOptions(Terminal terminal)
{
    private readonly Option<string> connection = new("--connection-string")
    {
        HelpName = "TEXT",
        Description = "The workspace and its key. AZURE_QUANTUM_CONNECTION_STRING keeps it out of the shell's history.",
    };
    private readonly Option<string> resource = new("--resource-id")
    {
        HelpName = "ID",
        Description = "The workspace, reached with your Azure sign-in. Default: from the environment, or the ledger.",
    };

    public Cloud Cloud => terminal.Cloud ?? Cloud.Public();

    public void AddTo(Command command) => Array.ForEach<Option>([connection, resource], command.Add);

    public Workspace Find(ParseResult parsed, Ledger? ledger)
    {
        Workspace workspace = Workspace.Find(
            parsed.GetValue(connection),
            parsed.GetValue(resource),
            terminal.Variable,
            ledger?.Sent.Workspace
        );
        return ledger is null || workspace.Is(ledger.Sent.Workspace)
            ? workspace
            : throw new InputException(
                $"The ledger's jobs are in {ledger.Sent.Workspace}, not in {workspace.ResourceId}. Name that workspace with --resource-id or --connection-string."
            );
    }

    public WorkspaceClient Connect(Workspace workspace) => new(workspace, Cloud, terminal.Cancellation);
}

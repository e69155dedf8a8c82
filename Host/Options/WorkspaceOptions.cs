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

    public void AddTo(Command command)
    {
        command.Add(connection);
        command.Add(resource);
    }

    /// <param name="ledger">Names the workspace when neither the options nor the environment do.</param>
    public WorkspaceClient Connect(ParseResult parsed, Ledger? ledger)
    {
        Workspace workspace = Find(parsed, ledger);
        Cloud cloud = terminal.Cloud ?? Cloud.Public();
        return new WorkspaceClient(
            workspace,
            workspace.HasApiKey ? null : cloud.Credential(workspace.Tenant),
            cloud.Service
        );
    }

    private Workspace Find(ParseResult parsed, Ledger? ledger)
    {
        string? resourceId = parsed.GetValue(resource);
        if (parsed.GetValue(connection) is not string connectionString)
        {
            return Workspace.FromEnvironment(terminal.Variable, resourceId, ledger?.ResourceId);
        }

        if (resourceId is not null)
        {
            throw new InputException("Give --connection-string or --resource-id, not both.");
        }

        return Workspace.FromConnectionString(connectionString);
    }
}

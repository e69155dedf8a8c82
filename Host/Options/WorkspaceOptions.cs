using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>Which Azure Quantum workspace to use.</summary>
internal sealed class WorkspaceOptions(Usage usage, Terminal terminal)
{
    private readonly Setting<string?> connection = usage.Own.Text(
        "--connection-string TEXT",
        "The workspace and its key. AZURE_QUANTUM_CONNECTION_STRING keeps it out of the shell's history."
    );
    private readonly Setting<string?> resource = usage.Own.Text(
        "--resource-id ID",
        "The workspace, reached with your Azure sign-in. Default: from the environment, or the ledger."
    );

    /// <param name="ledger">Names the workspace when neither the options nor the environment do.</param>
    public WorkspaceClient Connect(Ledger? ledger)
    {
        Workspace workspace = Find(ledger);
        Cloud cloud = terminal.Cloud ?? Cloud.Public();
        return new WorkspaceClient(
            workspace,
            workspace.HasApiKey ? null : cloud.Credential(workspace.Tenant),
            cloud.Service
        );
    }

    private Workspace Find(Ledger? ledger)
    {
        if (connection.Value is not string connectionString)
        {
            return Workspace.FromEnvironment(terminal.Variable, resource.Value, ledger?.ResourceId);
        }

        if (resource.IsGiven)
        {
            throw new InputException("Give --connection-string or --resource-id, not both.");
        }

        return Workspace.FromConnectionString(connectionString);
    }
}

using System.Text.RegularExpressions;
using TrotterLcu.Sampling;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>Which workspace to use, and how to sign in. Not a record, whose text would show the key.</summary>
internal sealed partial class Workspace
{
    private const string ConnectionVariable = "AZURE_QUANTUM_CONNECTION_STRING";

    private Workspace(string resourceId) => ResourceId = resourceId;

    public string ResourceId { get; }

    /// <summary>Null when Azure Resource Manager has to be asked.</summary>
    public Uri? Endpoint { get; private init; }

    public string? ApiKey { get; private init; }

    public string? Tenant { get; private init; }

    /// <summary>Takes the options, else the environment, else the workspace that a ledger names. No message repeats a value, which may hold a key.</summary>
    public static Workspace Find(
        string? connectionString,
        string? resourceId,
        Func<string, string?> variable,
        string? recorded = null
    )
    {
        string? Read(params string[] names) =>
            names.Select(variable).FirstOrDefault(value => !string.IsNullOrWhiteSpace(value));
        if (connectionString is not null)
        {
            return resourceId is null
                ? Parse(connectionString, "--connection-string")
                : throw new InputException("Give --connection-string or --resource-id, not both.");
        }

        Workspace? connected = Read(ConnectionVariable) is string text ? Parse(text, ConnectionVariable) : null;
        string[]? parts = connected?.ResourceId.Split('/');
        string? subscription = Read("AZURE_QUANTUM_SUBSCRIPTION_ID", "SUBSCRIPTION_ID") ?? parts?[2],
            group = Read("AZURE_QUANTUM_WORKSPACE_RG", "RESOURCE_GROUP") ?? parts?[4];
        string id =
            resourceId is not null ? Checked(resourceId, "--resource-id")
            : (Read("AZURE_QUANTUM_WORKSPACE_NAME") ?? parts?[8]) is string name
                ? Checked(Id(subscription, group, name), "The environment")
            : recorded is not null ? Checked(recorded, "The ledger")
            : throw new InputException(
                $"No workspace is named. Give --resource-id or --connection-string, or set {ConnectionVariable}, "
                    + "or AZURE_QUANTUM_SUBSCRIPTION_ID, AZURE_QUANTUM_WORKSPACE_RG and AZURE_QUANTUM_WORKSPACE_NAME."
            );

        // A connection string's key and endpoint are for its own workspace only.
        return connected?.Is(id) == true ? connected : new Workspace(id) { Tenant = Read("AZURE_TENANT_ID") };
    }

    public bool Is(string resourceId) => ResourceId.Equals(resourceId, StringComparison.OrdinalIgnoreCase);

    private static Workspace Parse(string text, string source)
    {
        var parts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string part in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            if (
                part.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, [_, ..] value]
                || value.Any(char.IsControl)
                || !parts.TryAdd(key, value)
            )
            {
                throw new InputException(
                    $"{source} must be parts such as WorkspaceName=name, each once, with ; between them. Copy it whole from the workspace's Access Keys page."
                );
            }
        }

        string Part(string key) =>
            parts.GetValueOrDefault(key)
            ?? throw new InputException(
                $"{source} has no {key}. Copy it whole from the workspace's Access Keys page, and quote it."
            );
        return new Workspace(
            Checked(Id(Part("SubscriptionId"), Part("ResourceGroupName"), Part("WorkspaceName")), source)
        )
        {
            Endpoint =
                Uri.TryCreate(Part("QuantumEndpoint"), UriKind.Absolute, out Uri? endpoint)
                && Secrets.IsPrivate(endpoint)
                    ? endpoint
                    : throw new InputException(
                        $"{source} must have a QuantumEndpoint that starts with https://, so that credentials travel encrypted."
                    ),
            ApiKey = parts.GetValueOrDefault("ApiKey"),
            Tenant = parts.GetValueOrDefault("TenantId"),
        };
    }

    private static string Id(string? subscription, string? group, string name) =>
        $"/subscriptions/{subscription}/resourceGroups/{group}/providers/Microsoft.Quantum/Workspaces/{name}";

    private static string Checked(string id, string source) =>
        Pattern().Match(id.Trim()) is { Success: true, Groups: var found }
            ? Id(found[1].Value, found[2].Value, found[3].Value)
            : throw new InputException(
                $"{source} does not name a workspace. That takes a subscription's GUID, a resource group and a name, as in {Id("GUID", "GROUP", "NAME")}."
            );

    [GeneratedRegex(
        @"^/subscriptions/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})/resourceGroups/([-\w.()]{0,89}[-\w()])/providers/Microsoft\.Quantum/Workspaces/([a-z0-9][-a-z0-9]{0,52}[a-z0-9])/?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}

using System.Text.RegularExpressions;
using TrotterLcu.Sampling;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>
/// Names an Azure Quantum workspace, perhaps with its API key. Immutable. No message or text shows the key.
/// </summary>
public sealed partial class Workspace
{
    private const string ConnectionVariable = "AZURE_QUANTUM_CONNECTION_STRING";
    private const string CopyAdvice = "Copy it whole from the workspace's Access Keys page, and quote it.";

    private readonly string subscription;
    private readonly string group;
    private readonly string name;

    /// <param name="source">
    /// Where the id came from. A message names that and not the id, which may be a pasted key.
    /// </param>
    private Workspace(string resourceId, string source)
    {
        Match parts = ResourceIdPattern().Match(resourceId.Trim());
        if (!parts.Success)
        {
            throw new InputException(
                $"{source} does not name a workspace. That takes a subscription's GUID, a resource group and a name, "
                    + $"as in {Id("GUID", "GROUP", "NAME")}."
            );
        }

        subscription = parts.Groups["subscription"].Value;
        group = parts.Groups["group"].Value;
        name = parts.Groups["name"].Value;
    }

    public string ResourceId => Id(subscription, group, name);

    /// <summary>Without a key, a client needs a credential.</summary>
    public bool HasApiKey => ApiKey is not null;

    /// <summary>The tenant that a credential should sign in to; null for its default one.</summary>
    public string? Tenant { get; private init; }

    /// <summary>Null when Azure Resource Manager has to be asked.</summary>
    internal Uri? Endpoint { get; private init; }

    internal string? ApiKey { get; private init; }

    /// <summary>
    /// Reads the connection string of the workspace's Access Keys page. Its parts may come in any order.
    /// </summary>
    /// <exception cref="InputException">A part is missing or malformed.</exception>
    public static Workspace FromConnectionString(string connectionString)
    {
        ArgumentNullException.ThrowIfNull(connectionString);
        return Parse(connectionString, "`connectionString`");
    }

    /// <summary>Reads /subscriptions/…/resourceGroups/…/providers/Microsoft.Quantum/Workspaces/….</summary>
    /// <exception cref="InputException">The text is not such an id.</exception>
    public static Workspace FromResourceId(string resourceId)
    {
        ArgumentNullException.ThrowIfNull(resourceId);
        return new Workspace(resourceId, "`resourceId`");
    }

    /// <summary>Finds the workspace in the environment variables that Microsoft's Python client reads.</summary>
    /// <param name="variable">
    /// Reads a variable, as <see cref="Environment.GetEnvironmentVariable(string)"/> does.
    /// </param>
    /// <param name="resourceId">Names the workspace. The environment then gives only its key or its tenant.</param>
    /// <param name="fallback">The resource id to use when nothing else names a workspace, such as a ledger's.</param>
    /// <exception cref="InputException">No workspace is named, or a value is malformed.</exception>
    public static Workspace FromEnvironment(
        Func<string, string?> variable,
        string? resourceId = null,
        string? fallback = null
    )
    {
        string? Read(params string[] names) =>
            names.Select(variable).FirstOrDefault(value => !string.IsNullOrWhiteSpace(value));

        Workspace Named(string id, string source) => new(id, source) { Tenant = Read("AZURE_TENANT_ID") };

        Workspace? connected = Read(ConnectionVariable) is string text ? Parse(text, ConnectionVariable) : null;
        Workspace named;
        if (resourceId is not null)
        {
            named = Named(resourceId, "`resourceId`");
        }
        else if ((Read("AZURE_QUANTUM_WORKSPACE_NAME") ?? connected?.name) is string name)
        {
            string? subscription = Read("AZURE_QUANTUM_SUBSCRIPTION_ID", "SUBSCRIPTION_ID") ?? connected?.subscription;
            string? group = Read("AZURE_QUANTUM_WORKSPACE_RG", "RESOURCE_GROUP") ?? connected?.group;
            named = Named(Id(subscription, group, name), "The environment");
        }
        else if (fallback is not null)
        {
            named = Named(fallback, "The ledger");
        }
        else
        {
            throw new InputException(
                $"No workspace is named. Give `resourceId` or `connectionString`, or set {ConnectionVariable}, "
                    + "or AZURE_QUANTUM_SUBSCRIPTION_ID, AZURE_QUANTUM_WORKSPACE_RG and AZURE_QUANTUM_WORKSPACE_NAME."
            );
        }

        // A connection string's key and endpoint are for its own workspace only.
        return connected is not null && connected.Is(named.ResourceId) ? connected : named;
    }

    internal bool Is(string resourceId) => ResourceId.Equals(resourceId, StringComparison.OrdinalIgnoreCase);

    private static Workspace Parse(string text, string source)
    {
        Dictionary<string, string> parts = Parts(text, source);
        string Required(string key) =>
            parts.GetValueOrDefault(key) ?? throw new InputException($"{source} has no {key}. {CopyAdvice}");

        string id = Id(Required("SubscriptionId"), Required("ResourceGroupName"), Required("WorkspaceName"));
        Uri endpoint = Secrets.PrivateAddress(Required("QuantumEndpoint"))
            ?? throw new InputException(
                $"{source} must have a QuantumEndpoint that starts with https://, so that credentials travel encrypted."
            );
        return new Workspace(id, source)
        {
            Endpoint = endpoint,
            ApiKey = parts.GetValueOrDefault("ApiKey"),
            Tenant = parts.GetValueOrDefault("TenantId"),
        };
    }

    private static Dictionary<string, string> Parts(string text, string source)
    {
        var parts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string part in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            string[] sides = part.Split('=', 2, StringSplitOptions.TrimEntries);
            bool hasValue = sides.Length == 2 && sides[1] != "" && !sides[1].Any(char.IsControl);
            if (!hasValue || !parts.TryAdd(sides[0], sides[1]))
            {
                throw new InputException(
                    $"{source} must be parts such as WorkspaceName=name, each once, with ; between them. {CopyAdvice}"
                );
            }
        }

        return parts;
    }

    private static string Id(string? subscription, string? group, string name) =>
        $"/subscriptions/{subscription}/resourceGroups/{group}/providers/Microsoft.Quantum/Workspaces/{name}";

    [GeneratedRegex(
        @"^/subscriptions/(?<subscription>[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"
            + @"/resourceGroups/(?<group>[-\w.()]{0,89}[-\w()])"
            + @"/providers/Microsoft\.Quantum/Workspaces/(?<name>[a-z0-9][-a-z0-9]{0,52}[a-z0-9])/?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ResourceIdPattern();
}

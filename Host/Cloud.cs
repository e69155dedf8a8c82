using Azure.Core;
using Azure.Identity;
using TrotterLcu.AzureQuantum.Service;

namespace TrotterLcu.Host;

/// <summary>How the commands reach Azure.</summary>
/// <param name="Credential">
/// Signs in to a tenant, or to the default one. It is not called when there is an API key.
/// </param>
internal sealed record Cloud(Func<string?, TokenCredential> Credential, ServiceOptions Service)
{
    public static Cloud Public() =>
        new(
            tenant => new DefaultAzureCredential(new DefaultAzureCredentialOptions { TenantId = tenant }),
            new ServiceOptions()
        );
}

using Azure.Core;
using Azure.Identity;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>What the client takes from Azure at large.</summary>
/// <param name="Credential">Signs in to a tenant, or to the default one. It is not called when there is an API key.</param>
/// <param name="Management">Azure Resource Manager, which knows a workspace's endpoint.</param>
/// <param name="Pause">The first wait between two polls. Waits between retries start at four times this.</param>
internal sealed record Cloud(Func<string?, TokenCredential> Credential, Uri Management, TimeSpan Pause)
{
    public static Cloud Public() =>
        new(
            tenant => new DefaultAzureCredential(new DefaultAzureCredentialOptions { TenantId = tenant }),
            new Uri("https://management.azure.com"),
            TimeSpan.FromSeconds(0.2)
        );
}

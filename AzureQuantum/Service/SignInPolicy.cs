using Azure.Core;
using Azure.Core.Pipeline;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>Adds the API key or a token to requests for one origin, and stops every other request.</summary>
/// <param name="credential">Used when there is no key.</param>
internal sealed class SignInPolicy(
    Uri origin,
    string? apiKey,
    TokenCredential? credential,
    string scope,
    Secrets secrets
) : HttpPipelineSynchronousPolicy
{
    private static readonly TimeSpan RenewalMargin = TimeSpan.FromMinutes(5);

    private AccessToken token;

    public override void OnSendingRequest(HttpMessage message)
    {
        RequireOrigin(message.Request.Uri.ToUri());
        if (apiKey is not null)
        {
            secrets.Add(apiKey);
            message.Request.Headers.SetValue("x-ms-quantum-api-key", apiKey);
            return;
        }

        if (token.ExpiresOn < DateTimeOffset.UtcNow + RenewalMargin)
        {
            token = credential!.GetToken(new TokenRequestContext([scope]), message.CancellationToken);
            secrets.Add(token.Token);
        }

        message.Request.Headers.SetValue(HttpHeader.Names.Authorization, $"Bearer {token.Token}");
    }

    private static string Server(Uri address) =>
        address.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);

    private void RequireOrigin(Uri address)
    {
        if (!Server(address).Equals(Server(origin), StringComparison.OrdinalIgnoreCase))
        {
            throw new ServiceException(
                $"The service pointed to {Server(address)}, which is not its own endpoint {origin.Authority}. "
                    + "Nothing was sent there."
            );
        }
    }
}

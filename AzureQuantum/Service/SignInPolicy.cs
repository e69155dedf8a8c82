using Azure.Core;
using Azure.Core.Pipeline;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>Adds the API key or a token to requests for one origin, and stops every other request.</summary>
/// <param name="credential">Used when there is no key.</param>
internal sealed class SignInPolicy(
    Uri origin,
    string? apiKey,
    Lazy<TokenCredential> credential,
    string scope,
    Secrets secrets
) : HttpPipelineSynchronousPolicy
{
    private AccessToken token;

    public override void OnSendingRequest(HttpMessage message)
    {
        Uri address = message.Request.Uri.ToUri();
        if (
            Uri.Compare(
                address,
                origin,
                UriComponents.SchemeAndServer,
                UriFormat.UriEscaped,
                StringComparison.OrdinalIgnoreCase
            ) != 0
        )
        {
            throw new ServiceException(
                $"The service pointed to {address.Scheme}://{address.Authority}, which is not its own endpoint {origin.Authority}. Nothing was sent there."
            );
        }

        if (apiKey is not null)
        {
            secrets.Add(apiKey);
            message.Request.Headers.SetValue("x-ms-quantum-api-key", apiKey);
            return;
        }

        if (token.ExpiresOn < DateTimeOffset.UtcNow.AddMinutes(5))
        {
            token = credential.Value.GetToken(new TokenRequestContext([scope]), message.CancellationToken);
            secrets.Add(token.Token);
        }

        message.Request.Headers.SetValue(HttpHeader.Names.Authorization, $"Bearer {token.Token}");
    }
}

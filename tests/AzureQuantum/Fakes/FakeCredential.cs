using Azure.Core;

namespace TrotterLcu.Tests.AzureQuantum.Fakes;

/// <summary>The scope is part of the token, so that the servers can tell one that was meant for the other.</summary>
internal sealed class FakeCredential : TokenCredential
{
    public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
        new($"{FakeWorkspace.Token} {requestContext.Scopes.Single()}", DateTimeOffset.UtcNow.AddHours(1));

    public override ValueTask<AccessToken> GetTokenAsync(
        TokenRequestContext requestContext,
        CancellationToken cancellationToken
    ) => new(GetToken(requestContext, cancellationToken));
}

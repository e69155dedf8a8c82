using System.Text.RegularExpressions;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>Keeps keys, tokens and SAS strings out of text that the service or a library wrote.</summary>
internal sealed partial class Secrets
{
    // No real key is shorter, and hiding a stand-in such as "e" would garble every word.
    private const int ShortestSecret = 8;

    private readonly HashSet<string> known = [];

    /// <summary>Whether a secret may travel to this address.</summary>
    public static bool IsPrivate(Uri address) =>
        address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback);

    public void Add(string secret) =>
        known.UnionWith(secret.Length < ShortestSecret ? [] : [secret, Uri.EscapeDataString(secret)]);

    /// <summary>Also drops control characters, which a terminal would obey.</summary>
    public string Scrub(string text) =>
        Control()
            .Replace(
                known.Aggregate(Signed().Replace(text, "[hidden]"), (clean, secret) =>
                    clean.Replace(secret, "[hidden]", StringComparison.Ordinal)
                ),
                " "
            );

    [GeneratedRegex(@"[^\s?""']*\bsig(=|%3D)[^\s""']*", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Signed();

    [GeneratedRegex(@"\p{Cc}+")]
    private static partial Regex Control();
}

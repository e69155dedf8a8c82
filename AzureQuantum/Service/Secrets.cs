using System.Text.RegularExpressions;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>Keeps keys, tokens and SAS strings out of text that the service or a library wrote.</summary>
internal sealed partial class Secrets
{
    private const string Hidden = "[hidden]";

    // No real key is shorter, and hiding a placeholder such as "e" would garble every word.
    private const int ShortestSecret = 8;

    private readonly HashSet<string> known = [];

    /// <summary>Whether a secret may travel to this address.</summary>
    public static bool IsPrivate(Uri address) =>
        address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback);

    /// <summary>The address in this text, if a secret may travel to it.</summary>
    public static Uri? PrivateAddress(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && IsPrivate(address) ? address : null;

    public void Add(string secret)
    {
        if (secret.Length >= ShortestSecret)
        {
            known.Add(secret);
            known.Add(Uri.EscapeDataString(secret));
        }
    }

    /// <summary>Also drops control characters, which a terminal would obey.</summary>
    public string Scrub(string text)
    {
        text = Signature().Replace(text, Hidden);
        foreach (string secret in known)
        {
            text = text.Replace(secret, Hidden, StringComparison.Ordinal);
        }

        return ControlCharacters().Replace(text, " ");
    }

    [GeneratedRegex(@"[^\s?""']*\bsig(=|%3D)[^\s""']*", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Signature();

    [GeneratedRegex(@"\p{Cc}+")]
    private static partial Regex ControlCharacters();
}

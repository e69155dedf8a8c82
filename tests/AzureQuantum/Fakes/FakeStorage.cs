using System.Globalization;

namespace TrotterLcu.Tests.AzureQuantum.Fakes;

/// <summary>Blob storage on a port of its own, which takes only the links that it signed.</summary>
internal sealed class FakeStorage : IDisposable
{
    public const string Signature = "fakeSignature";

    private readonly HashSet<string> containers = [];

    public FakeStorage(List<string> violations) =>
        Server = new LoopbackServer(request =>
        {
            violations.AddRange(
                request
                    .Headers.Keys.Intersect(["Authorization", "x-ms-quantum-api-key"], StringComparer.OrdinalIgnoreCase)
                    .Select(header => $"storage got {header}")
            );
            return Answer(request);
        });

    public LoopbackServer Server { get; }

    /// <summary>By address, without a query.</summary>
    public Dictionary<string, string> Blobs { get; } = [];

    public string Sign(string container, string? blob = null, double hours = 4, string signature = Signature)
    {
        containers.Add(container);
        string expiry = DateTime.UtcNow.AddHours(hours).ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);
        return $"{Server.Address}account/{container}{(blob is null ? "" : "/" + blob)}"
            + $"?sv=2024-11-04&se={Uri.EscapeDataString(expiry)}&sr=c&sp=racw&sig={signature}%2B%3D";
    }

    public void Dispose() => Server.Dispose();

    private static Reply Refusal(int status, string code, Request request) =>
        new(
            status,
            $"<Error><Code>{code}</Code>"
                + $"<Message>{System.Security.SecurityElement.Escape(request.Address.ToString())}</Message></Error>",
            $"x-ms-error-code: {code}\r\nContent-Type: application/xml\r\n"
        );

    private Reply Answer(Request request)
    {
        string path = request.Address.GetLeftPart(UriPartial.Path);
        if (
            request.Query("sig") != Signature + "+="
            || DateTimeOffset.Parse(request.Query("se")!, CultureInfo.InvariantCulture) < DateTimeOffset.UtcNow
        )
        {
            return Refusal(403, "AuthenticationFailed", request);
        }

        if (
            request.Method == "PUT"
            && containers.Contains(request.Address.Segments[2].TrimEnd('/'))
            && request.Headers.GetValueOrDefault("x-ms-blob-type") == "BlockBlob"
        )
        {
            Blobs[path] = request.Body;
            return new Reply(201, "", "ETag: \"1\"\r\n");
        }

        return request.Method == "GET" && Blobs.TryGetValue(path, out string? blob)
            ? new Reply(200, blob, "ETag: \"1\"\r\n")
            : Refusal(404, "BlobNotFound", request);
    }
}

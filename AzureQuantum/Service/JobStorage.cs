using System.Text.Json.Nodes;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>A job's blobs. Storage sees only a link's own signature, never the workspace's key or token.</summary>
/// <param name="sign">Gets a signed link to a container, or to a blob in it.</param>
internal sealed class JobStorage(Func<string, string?, string?> sign, TimeSpan pause, CancellationToken cancellation)
{
    private readonly BlobClientOptions options = RestClient.Configured(new BlobClientOptions(), pause);

    /// <summary>Uploads a job's program, and returns the container with its signature and the blob without.</summary>
    public (string Container, string Input) Upload(string jobId, byte[] qir)
    {
        Uri container = Link(sign($"job-{jobId}", null));
        BlobClient blob = new BlobContainerClient(container, options).GetBlobClient("inputData");
        Guarded("Uploading the circuit", () =>
            blob.Upload(
                new BinaryData(qir),
                new BlobUploadOptions { HttpHeaders = new BlobHttpHeaders { ContentType = "text/plain" } },
                cancellation
            )
        );
        return (container.OriginalString, blob.Uri.GetLeftPart(UriPartial.Path));
    }

    /// <summary>Reads a job's output, through a new link if the given one is unsigned, about to expire or refused.</summary>
    public JsonObject? Download(string? link)
    {
        JsonObject? Read(Uri address) =>
            RestClient.Parse(
                Guarded("Downloading the results", () =>
                    new BlobClient(address, options).DownloadContent(cancellation)
                ).Value.Content
            );
        var given = new BlobUriBuilder(Link(link));
        try
        {
            if (given.Sas?.ExpiresOn > DateTimeOffset.UtcNow.AddMinutes(5))
            {
                return Read(Link(link));
            }
        }
        catch (ServiceException refusal) when (refusal.Status is 401 or 403)
        {
            // The link looked good by our clock, but storage has the last word.
        }

        return Read(Link(sign(given.BlobContainerName, given.BlobName)));
    }

    private static Uri Link(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? link) && Secrets.IsPrivate(link)
            ? link
            : throw new ServiceException("The service gave no https link to the job's storage.");

    // The library's own messages quote the reply, and the reply can quote the signature.
    private T Guarded<T>(string doing, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (RequestFailedException failure) when (failure.Status != 0)
        {
            string hint =
                failure.ErrorCode == "AuthorizationFailure"
                    ? " The storage account may be closed to public networks."
                    : "";
            throw new ServiceException(
                $"{doing} was refused with {failure.Status} {failure.ErrorCode}.{hint}",
                failure.Status
            );
        }
        catch (Exception failure) when (RestClient.IsSilence(failure, cancellation))
        {
            throw new ServiceException(
                new Secrets().Scrub($"{doing} got no reply: {failure.GetBaseException().Message}"),
                0
            );
        }
    }
}

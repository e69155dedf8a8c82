using System.Text.Json.Nodes;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>A job's blobs. Storage sees only a link's own signature, never the workspace's key or token.</summary>
internal sealed class JobStorage(JobStorage.Signer sign, TimeSpan pause)
{
    private const string InputBlob = "inputData";

    private static readonly TimeSpan ExpiryMargin = TimeSpan.FromMinutes(5);

    private readonly BlobClientOptions options = RestClient.Configured(new BlobClientOptions(), pause);

    /// <summary>Gets a signed link to a container, or to a blob in it.</summary>
    public delegate string? Signer(string container, string? blob, CancellationToken cancellation);

    /// <summary>
    /// Uploads a job's program. Returns the container's link with its signature, and the blob's without.
    /// </summary>
    public (string Container, string Input) Upload(Guid job, byte[] qir, CancellationToken cancellation)
    {
        Uri container = Link(sign($"job-{job}", null, cancellation));
        BlobClient blob = new BlobContainerClient(container, options).GetBlobClient(InputBlob);
        var asText = new BlobUploadOptions { HttpHeaders = new BlobHttpHeaders { ContentType = "text/plain" } };
        WithoutSecrets(
            "Uploading the circuit",
            () => blob.Upload(new BinaryData(qir), asText, cancellation),
            cancellation
        );
        return (container.OriginalString, blob.Uri.GetLeftPart(UriPartial.Path));
    }

    /// <summary>
    /// Reads a job's output, through a new link if the given one is unsigned, about to expire or refused.
    /// </summary>
    /// <returns>Null when the output is not JSON.</returns>
    public JsonObject? Download(string? link, CancellationToken cancellation)
    {
        Uri given = Link(link);
        var parts = new BlobUriBuilder(given);
        if (parts.Sas?.ExpiresOn > DateTimeOffset.UtcNow + ExpiryMargin)
        {
            try
            {
                return RestClient.Parse(Read(given, cancellation));
            }
            catch (ServiceException refusal) when (refusal.Status is 401 or 403)
            {
                // The link has been revoked, or has expired by the storage's clock. A new one is tried below.
            }
        }

        return RestClient.Parse(Read(Link(sign(parts.BlobContainerName, parts.BlobName, cancellation)), cancellation));
    }

    /// <summary>Reads back what <see cref="Upload"/> wrote. Null when it is gone.</summary>
    public byte[]? Input(Guid job, CancellationToken cancellation)
    {
        try
        {
            return Read(Link(sign($"job-{job}", InputBlob, cancellation)), cancellation).ToArray();
        }
        catch (ServiceException refusal) when (refusal.Status == 404)
        {
            return null;
        }
    }

    private static Uri Link(string? text) =>
        Secrets.PrivateAddress(text)
        ?? throw new ServiceException("The service gave no https link to the job's storage.");

    // The storage library's own messages quote the reply, and the reply can quote the signature.
    private static T WithoutSecrets<T>(string doing, Func<T> call, CancellationToken cancellation)
    {
        try
        {
            return call();
        }
        catch (RequestFailedException failure) when (failure.Status != ServiceException.NoReply)
        {
            string message = $"{doing} was refused with {failure.Status} {failure.ErrorCode}.";
            if (failure.ErrorCode == "AuthorizationFailure")
            {
                message += " The storage account may be closed to public networks.";
            }

            throw new ServiceException(message, failure.Status);
        }
        catch (Exception failure) when (RestClient.GotNoReply(failure, cancellation))
        {
            string message = $"{doing} got no reply: {failure.GetBaseException().Message}";
            throw new ServiceException(new Secrets().Scrub(message), ServiceException.NoReply);
        }
    }

    private BinaryData Read(Uri address, CancellationToken cancellation)
    {
        var blob = new BlobClient(address, options);
        BlobDownloadResult result = WithoutSecrets(
            "Downloading the results",
            () => blob.DownloadContent(cancellation),
            cancellation
        );
        return result.Content;
    }
}

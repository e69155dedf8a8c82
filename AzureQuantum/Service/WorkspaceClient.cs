using System.Text.Json.Nodes;
using Azure.Core;
using TrotterLcu.AzureQuantum.Targets;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>The calls of Azure Quantum's REST API that jobs need. One caller at a time.</summary>
internal sealed class WorkspaceClient
{
    // Pinned: a later revision changes how the input is sent.
    private const string ApiVersion = "2026-01-15-preview",
        ManagementVersion = "2025-12-15-preview";

    private readonly Secrets secrets = new();
    private readonly RestClient rest;
    private readonly JobStorage storage;
    private readonly string root;
    private readonly TimeSpan pause;
    private readonly CancellationToken cancellation;

    public WorkspaceClient(Workspace workspace, Cloud cloud, CancellationToken cancellation)
    {
        (pause, this.cancellation) = (cloud.Pause, cancellation);
        var credential = new Lazy<TokenCredential>(() => cloud.Credential(workspace.Tenant));
        RestClient Client(Uri origin, string? key, string scope) =>
            new(new SignInPolicy(origin, key, credential, scope, secrets), pause, secrets, cancellation);
        Uri endpoint = workspace.Endpoint
            ?? EndpointIn(
                Client(cloud.Management, null, "https://management.azure.com/.default")
                    .Send(
                        RequestMethod.Get,
                        new Uri(cloud.Management, $"{workspace.ResourceId}?api-version={ManagementVersion}")
                    )
            );
        root = endpoint.GetLeftPart(UriPartial.Authority) + workspace.ResourceId;
        rest = Client(endpoint, workspace.ApiKey, "https://quantum.microsoft.com/.default");
        storage = new JobStorage(Sign, pause, cancellation);
    }

    public List<Target> Targets()
    {
        List<Target> targets = [];
        HashSet<Uri> seen = [];
        for (Uri? page = Route("providerStatus"); page is not null; )
        {
            JsonObject reply = seen.Add(page)
                ? rest.Send(RequestMethod.Get, page)
                : throw new ServiceException("The service's list of providers leads back to a page that it has given.");
            targets.AddRange(
                from provider in reply["value"] as JsonArray ?? []
                from target in provider["targets"] as JsonArray ?? []
                select KnownTargets.Listed(
                    Text(provider["id"]) ?? "",
                    Text(target["id"]) ?? "",
                    Text(target["targetProfile"]),
                    (int?)target["numQubits"]
                ) with
                {
                    Availability = Text(target["currentAvailability"]),
                    QueueSeconds = (double?)target["averageQueueTime"],
                }
            );
            page = (string?)reply["nextLink"] is [_, ..] next ? new Uri(page, next) : null;
        }

        return targets;
    }

    /// <summary>Null when the workspace has no such job.</summary>
    public JobReply? Read(string id)
    {
        try
        {
            return Job(rest.Send(RequestMethod.Get, Route($"jobs/{id}")));
        }
        catch (ServiceException refusal) when (refusal.Status == 404)
        {
            return null;
        }
    }

    /// <summary>Uploads the program and creates the job, once, whatever becomes of the replies.</summary>
    public JobReply Create(string id, string name, Target target, byte[] qir, long shots)
    {
        (string container, string input) = storage.Upload(id, qir);
        var job = new JsonObject
        {
            ["id"] = id,
            ["name"] = name,
            ["itemType"] = "Job",
            ["providerId"] = target.Provider,
            ["target"] = target.Id,
            ["containerUri"] = container,
            ["inputDataUri"] = input,
            ["inputDataFormat"] = "qir.v1",
            ["outputDataFormat"] = "microsoft.quantum-results.v2",
            ["inputParams"] = new JsonObject
            {
                ["entryPoint"] = "ENTRYPOINT__main",
                ["arguments"] = new JsonArray(),
                ["shots"] = shots,
            },
        };
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return Job(rest.Send(RequestMethod.Put, Route($"jobs/{id}"), job, retry: false));
            }
            catch (ServiceException failure) when (failure.IsTransient || failure.Status == 409)
            {
                // What a second create does is not documented, so look before repeating it.
                Wait(TimeSpan.FromTicks(Math.Max(failure.RetryAfter.Ticks, pause.Ticks << (2 + attempt))));
                if (Read(id) is JobReply created)
                {
                    return created;
                }

                if (attempt == RestClient.Retries || !failure.IsTransient)
                {
                    throw;
                }
            }
        }
    }

    public void Cancel(string id) => rest.Send(RequestMethod.Post, Route($"jobs/{id}:cancel"));

    /// <summary>Null when the output is not JSON.</summary>
    public JsonObject? Output(JobReply job) => storage.Download(job.OutputLink);

    public string Scrub(string text) => secrets.Scrub(text);

    private static Uri EndpointIn(JsonObject resource) =>
        Uri.TryCreate((string?)resource["properties"]?["endpointUri"], UriKind.Absolute, out Uri? endpoint)
        && Secrets.IsPrivate(endpoint)
            ? endpoint
            : throw new ServiceException(
                "Azure Resource Manager gave no https endpoint for the workspace. It may not be fully deployed."
            );

    private void Wait(TimeSpan time) => Task.Delay(time, cancellation).GetAwaiter().GetResult();

    private Uri Route(string path) => new($"{root}/{path}?api-version={ApiVersion}");

    private string? Text(JsonNode? value) => value is null ? null : secrets.Scrub(value.ToString());

    private string? Sign(string container, string? blob)
    {
        var request = new JsonObject { ["containerName"] = container };
        if (blob is not null)
        {
            request["blobName"] = blob;
        }

        return (string?)rest.Send(RequestMethod.Post, Route("storage/sasUri"), request)["sasUri"];
    }

    private JobReply Job(JsonObject job) =>
        new(
            Text(job["status"]) ?? "Unknown",
            secrets.Scrub(RestClient.Reason(job["errorData"])),
            job["costEstimate"]?["estimatedTotal"] is JsonNode total
                ? $"{Text(total)} {Text(job["costEstimate"]!["currencyCode"])}".Trim()
                : null,
            (string?)job["outputDataUri"]
        );
}

/// <summary>What the service says of a job.</summary>
/// <param name="Reason">Why it failed, if it did.</param>
/// <param name="OutputLink">Signed, so it is never stored or shown.</param>
internal sealed record JobReply(string Status, string Reason, string? Cost, string? OutputLink);

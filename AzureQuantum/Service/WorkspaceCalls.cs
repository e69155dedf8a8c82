using System.Text.Json.Nodes;
using Azure.Core;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>The calls of Azure Quantum's REST API that jobs need. One caller at a time.</summary>
internal sealed class WorkspaceCalls(Workspace workspace, TokenCredential? credential, ServiceOptions options)
{
    // These are pinned, because a later revision changes how the input is sent.
    private const string ApiVersion = "2026-01-15-preview";
    private const string ManagementVersion = "2025-12-15-preview";

    private const string QuantumScope = "https://quantum.microsoft.com/.default";
    private const string ManagementScope = "https://management.azure.com/.default";

    private const int NotFound = 404;
    private const int Conflict = 409;

    private (RestClient Client, string Root)? connection;

    public Secrets Secrets { get; } = new();

    public JobStorage Storage => field ??= new JobStorage(Sign, options.Pause);

    public List<Target> Targets(CancellationToken cancellation)
    {
        (RestClient rest, Uri? page) = Route("providerStatus", cancellation);
        List<Target> targets = [];
        HashSet<Uri> seen = [];
        while (page is not null)
        {
            if (!seen.Add(page))
            {
                throw new ServiceException("The service's list of providers leads back to a page that it has given.");
            }

            JsonObject reply = rest.Send(RequestMethod.Get, page, body: null, cancellation);
            foreach (JsonObject provider in Objects(reply["value"]))
            {
                targets.AddRange(Objects(provider["targets"]).Select(target => Listed(provider, target)));
            }

            string? next = (string?)reply["nextLink"];
            page = string.IsNullOrEmpty(next) ? null : new Uri(page, next);
        }

        return targets;
    }

    /// <summary>Null when the workspace has no such job.</summary>
    public JobReply? Read(Guid id, CancellationToken cancellation)
    {
        (RestClient rest, Uri address) = Route($"jobs/{id}", cancellation);
        try
        {
            return Reply(rest.Send(RequestMethod.Get, address, body: null, cancellation));
        }
        catch (ServiceException refusal) when (refusal.Status == NotFound)
        {
            return null;
        }
    }

    /// <summary>Uploads the program and creates the job exactly once, even if replies are lost.</summary>
    public JobReply Create(JobRequest job, CancellationToken cancellation)
    {
        (string container, string input) = Storage.Upload(job.Id, job.Qir, cancellation);
        JsonObject body = job.ToJson(container, input);
        (RestClient rest, Uri address) = Route($"jobs/{job.Id}", cancellation);
        TimeSpan backOff = RestClient.PausesBeforeFirstRetry * options.Pause;
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return Reply(rest.Send(RequestMethod.Put, address, body, cancellation));
            }
            catch (ServiceException failure) when (failure.IsTransient || failure.Status == Conflict)
            {
                TimeSpan wait = failure.RetryAfter > backOff ? failure.RetryAfter : backOff;
                Task.Delay(wait, cancellation).GetAwaiter().GetResult();
                backOff *= 2;

                // What a second create does is not documented, so look for the job before repeating it.
                if (Read(job.Id, cancellation) is JobReply created)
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

    public void Cancel(Guid id, CancellationToken cancellation)
    {
        (RestClient rest, Uri address) = Route($"jobs/{id}:cancel", cancellation);
        rest.Send(RequestMethod.Post, address, body: null, cancellation);
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? list) => (list as JsonArray ?? []).OfType<JsonObject>();

    private (RestClient Client, Uri Address) Route(string path, CancellationToken cancellation)
    {
        if (connection is null)
        {
            Uri endpoint = workspace.Endpoint ?? LookUpEndpoint(cancellation);
            string root = endpoint.GetLeftPart(UriPartial.Authority) + workspace.ResourceId;
            connection = (Client(endpoint, workspace.ApiKey, QuantumScope), root);
        }

        return (connection.Value.Client, new Uri($"{connection.Value.Root}/{path}?api-version={ApiVersion}"));
    }

    private Uri LookUpEndpoint(CancellationToken cancellation)
    {
        var address = new Uri(options.Management, $"{workspace.ResourceId}?api-version={ManagementVersion}");
        RestClient rest = Client(options.Management, apiKey: null, ManagementScope);
        JsonObject resource = rest.Send(RequestMethod.Get, address, body: null, cancellation);
        return Secrets.PrivateAddress((string?)resource["properties"]?["endpointUri"])
            ?? throw new ServiceException(
                "Azure Resource Manager gave no https endpoint for the workspace. It may not be fully deployed."
            );
    }

    private RestClient Client(Uri origin, string? apiKey, string scope) =>
        new(new SignInPolicy(origin, apiKey, credential, scope, Secrets), options.Pause, Secrets);

    private string? Sign(string container, string? blob, CancellationToken cancellation)
    {
        var request = new JsonObject { ["containerName"] = container };
        if (blob is not null)
        {
            request["blobName"] = blob;
        }

        (RestClient rest, Uri address) = Route("storage/sasUri", cancellation);
        return (string?)rest.Send(RequestMethod.Post, address, request, cancellation)["sasUri"];
    }

    // What the service says of a target comes before the table.
    private Target Listed(JsonObject provider, JsonObject target)
    {
        string id = Text(target["id"]) ?? "";
        Target known = KnownTargets.Find(id);

        // How the service spells a profile is not documented, so only its letters are compared.
        string letters = string.Concat((Text(target["targetProfile"]) ?? "").Where(char.IsLetter));
        int? qubits = (int?)target["numQubits"];
        return known with
        {
            Provider = Text(provider["id"]) ?? "",
            Id = id,
            Profile = Enum.TryParse(letters, ignoreCase: true, out QirProfile listed) ? listed : known.Profile,
            Qubits = qubits > 0 ? qubits : known.Qubits,
            Availability = Text(target["currentAvailability"]),
            QueueSeconds = (double?)target["averageQueueTime"],
        };
    }

    private JobReply Reply(JsonObject job)
    {
        JsonNode? estimate = job["costEstimate"];
        string? total = Text(estimate?["estimatedTotal"]);
        return new JobReply(
            Status: Text(job["status"]) ?? "Unknown",
            Reason: Secrets.Scrub(RestClient.Reason(job["errorData"])),
            Cost: total is null ? null : $"{total} {Text(estimate!["currencyCode"])}".Trim(),
            OutputLink: (string?)job["outputDataUri"]
        );
    }

    private string? Text(JsonNode? value) => value is null ? null : Secrets.Scrub(value.ToString());
}

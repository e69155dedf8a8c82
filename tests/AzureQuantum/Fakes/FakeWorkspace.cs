using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Tests.AzureQuantum.Fakes;

/// <summary>
/// Azure Quantum as its clients and its specification describe it. Whatever departs from that is a violation.
/// </summary>
internal sealed class FakeWorkspace : IDisposable
{
    public const string Key = "fake+Api/Key==",
        Token = "fake.entra.token",
        Subscription = "00000000-0000-0000-0000-000000000001";
    public const string Id =
        $"/subscriptions/{Subscription}/resourceGroups/group/providers/Microsoft.Quantum/Workspaces/lab";
    private const string Version = "2026-01-15-preview";

    private static readonly (string Provider, string[] Targets)[] Providers =
    [
        ("ionq", ["ionq.simulator", "ionq.qpu.aria-1", "ionq.qpu.forte-1"]),
        ("pasqal", ["pasqal.sim.emu-tn"]),
        ("rigetti", ["rigetti.sim.qvm", "rigetti.sim.new"]),
        ("quantinuum", ["quantinuum.sim.h2-1sc", "quantinuum.sim.h2-1e", "quantinuum.sim.helios-1e"]),
    ];

    public FakeWorkspace()
    {
        Storage = new FakeStorage(Violations);
        Server = new LoopbackServer(request => Interfere(request, () => Checked(request)));
        Management = new LoopbackServer(request =>
            request.Address.PathAndQuery == Id + "?api-version=2025-12-15-preview"
            && request.Headers["Authorization"] == $"Bearer {Token} https://management.azure.com/.default"
                ? Json(
                    new JsonObject
                    {
                        ["location"] = "eastus",
                        ["properties"] = new JsonObject
                        {
                            ["endpointUri"] = Server.Address.ToString(),
                            ["workspaceKind"] = "V2",
                        },
                    }
                )
                : Error(404, "ResourceNotFound", "No such workspace.")
        );
    }

    public LoopbackServer Server { get; }

    public LoopbackServer Management { get; }

    public FakeStorage Storage { get; }

    public List<string> Violations { get; } = [];

    public Dictionary<string, FakeJob> Jobs { get; } = [];

    public string ConnectionString =>
        $"SubscriptionId={Subscription};ResourceGroupName=group;WorkspaceName=lab;"
        + $"ApiKey={Key};QuantumEndpoint={Server.Address};";

    /// <summary>Stands between a request and its proper answer.</summary>
    public Func<Request, Func<Reply>, Reply> Interfere { get; set; } = (_, answer) => answer();

    public Action<FakeJob> OnCreate { get; set; } = _ => { };

    /// <summary>The link to a job's output, from its container and blob.</summary>
    public Func<string, string, string>? OutputLink { get; set; }

    public static Reply Error(int status, string code, string message, string headers = "") =>
        new(
            status,
            new JsonObject
            {
                ["error"] = new JsonObject { ["code"] = code, ["message"] = message },
            }.ToJsonString(),
            headers
        );

    public void Dispose()
    {
        Server.Dispose();
        Management.Dispose();
        Storage.Dispose();
    }

    private static Reply Json(JsonObject body, int status = 200) =>
        new(status, body.ToJsonString(), "Content-Type: application/json\r\n");

    private static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidDataException(rule);
        }
    }

    private Reply Checked(Request request)
    {
        try
        {
            (string? key, string? token) = (
                request.Headers.GetValueOrDefault("x-ms-quantum-api-key"),
                request.Headers.GetValueOrDefault("Authorization")
            );
            if ((key, token) is not ((Key, null) or (null, $"Bearer {Token} https://quantum.microsoft.com/.default")))
            {
                return Error(401, "Unauthorized", $"The key {key} is not valid.");
            }

            Require(
                request.Query("api-version") == Version
                    && request.Address.AbsolutePath.StartsWith(Id + "/", StringComparison.OrdinalIgnoreCase),
                "the route or version is wrong"
            );
            Require(
                request.Body == ""
                    || request.Headers["Content-Type"].StartsWith("application/json", StringComparison.Ordinal),
                "a body is not marked as JSON"
            );
            JsonNode? body = request.Body == "" ? null : JsonNode.Parse(request.Body);
            return (request.Method, request.Address.AbsolutePath[(Id.Length + 1)..].Split('/', ':')) switch
            {
                ("GET", ["providerStatus"]) => Page(request.Query("skip")?[0] - '0' ?? 0),
                ("POST", ["storage", "sasUri"]) => Json(
                    new JsonObject
                    {
                        ["sasUri"] = Storage.Sign((string)body!["containerName"]!, (string?)body["blobName"]),
                    }
                ),
                ("PUT", ["jobs", string id]) => Create(id, body!),
                ("GET", ["jobs", string id]) => Jobs.TryGetValue(id, out FakeJob? job)
                    ? Json(Describe(id, job, job.Advance()))
                    : Error(404, "NotFound", "No such job."),
                ("POST", ["jobs", string id, "cancel"]) => Cancel(Jobs[id]),
                _ => throw new InvalidDataException("there is no such call"),
            };
        }
        catch (Exception broken)
        {
            Violations.Add($"{request.Method} {request.Address.AbsolutePath}: {broken.Message}");
            return Error(400, "InvalidJobDefinition", broken.Message);
        }
    }

    private Reply Page(int skip) =>
        Json(
            new JsonObject
            {
                ["value"] = new JsonArray(
                    new JsonObject
                    {
                        ["id"] = Providers[skip].Provider,
                        ["targets"] = new JsonArray([
                            .. Providers[skip]
                                .Targets.Select(id => new JsonObject
                                {
                                    ["id"] = id,
                                    ["currentAvailability"] = id == "ionq.qpu.forte-1" ? "Unavailable" : "Available",
                                    ["averageQueueTime"] = 3,
                                    ["numQubits"] = id == "rigetti.sim.new" ? 1 : null,
                                }),
                        ]),
                    }
                ),
                ["nextLink"] =
                    skip + 1 < Providers.Length
                        ? $"{Server.Address}{Id[1..]}/providerStatus?api-version={Version}&skip={skip + 1}"
                        : null,
            }
        );

    private Reply Create(string id, JsonNode body)
    {
        string target = (string)body["target"]!,
            container = (string)body["containerUri"]!;
        JsonNode input = body["inputParams"]!;
        Require(!Jobs.ContainsKey(id), "a job was created twice");
        Require(
            Guid.TryParseExact(id, "D", out _)
                && (string?)body["id"] == id
                && (string?)body["itemType"] == "Job"
                && body["name"] is not null,
            "the id, type or name is wrong"
        );
        Require(
            Providers.Single(row => row.Provider == (string?)body["providerId"]).Targets.Contains(target),
            "the provider has no such target"
        );
        Require(
            ((string?)body["inputDataFormat"], (string?)body["outputDataFormat"])
                == ("qir.v1", "microsoft.quantum-results.v2"),
            "a format is wrong"
        );
        Require(
            container.Contains($"/job-{id}?", StringComparison.Ordinal)
                && container.Contains("sig=", StringComparison.Ordinal),
            "the container is not signed"
        );
        Require(
            (string?)body["inputDataUri"] == container.Split('?')[0] + "/inputData",
            "the input's address is wrong, or signed"
        );
        Require(
            (string?)input["entryPoint"] == "ENTRYPOINT__main" && input["arguments"] is JsonArray { Count: 0 },
            "the entry point is wrong"
        );
        Require(
            (long)input["shots"]! >= 1 && ((long)input["shots"]! <= 10_000 || target is "ionq.simulator" or ['q', ..]),
            "the shots are out of range"
        );
        string qir = Storage.Blobs[(string)body["inputDataUri"]!];
        Require(
            qir.Contains(target is ['q', ..] ? "\"adaptive_profile\"" : "\"base_profile\"", StringComparison.Ordinal),
            "the profile is not the target's"
        );
        Require(
            !target.Contains("helios") || !Regex.IsMatch(qir, "__(rxx|ryy|cy|swap|sx)__"),
            "Helios does not take one of the gates"
        );
        var job = new FakeJob(Jobs.Count, target, QirReader.Read(qir), (long)input["shots"]!)
        {
            Sha256 = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(qir))),
            SamplesWithNoise = input["noise"] is not null,
        };
        Jobs[id] = job;
        OnCreate(job);
        return Json(Describe(id, job, "Waiting"), 201);
    }

    private static Reply Cancel(FakeJob job)
    {
        job.Statuses = new(["CancellationRequested", "Cancelled"]);
        return new Reply(204);
    }

    private JsonObject Describe(string id, FakeJob job, string status)
    {
        // Not outputData, which a client must not assume; and signed only once the job is done.
        string link = OutputLink?.Invoke($"job-{id}", "rawOutput") ?? Storage.Sign($"job-{id}", "rawOutput"),
            blob = link.Split('?')[0];
        bool done = status is "Completed" or "Succeeded";
        if (done && !Storage.Blobs.ContainsKey(blob))
        {
            Storage.Blobs[blob] = job.Output();
        }

        return new JsonObject
        {
            ["id"] = id,
            ["status"] = status,
            ["containerUri"] = Storage.Sign($"job-{id}"),
            ["outputDataUri"] = done ? link : blob,
            ["errorData"] = status == "Failed" ? job.ErrorData?.DeepClone() : null,
            ["costEstimate"] = done ? new JsonObject { ["currencyCode"] = "USD", ["estimatedTotal"] = 0.5 } : null,
        };
    }
}

using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Targets;

namespace TrotterLcu.AzureQuantum.Service;

/// <summary>A job to create.</summary>
/// <param name="Qir">LLVM text in UTF-8.</param>
internal sealed record JobRequest(
    Guid Id,
    string Name,
    Target Target,
    ProviderParameters Parameters,
    byte[] Qir,
    long Shots
)
{
    /// <param name="container">The job's container, with its signature.</param>
    /// <param name="input">The blob that holds the QIR, without a signature.</param>
    public JsonObject ToJson(string container, string input)
    {
        JsonObject inputParameters = Parameters.ToJson();
        inputParameters["entryPoint"] = "ENTRYPOINT__main";
        inputParameters["arguments"] = new JsonArray();
        inputParameters["shots"] = Shots;
        return new JsonObject
        {
            ["id"] = Id.ToString(),
            ["name"] = Name,
            ["itemType"] = "Job",
            ["providerId"] = Target.Provider,
            ["target"] = Target.Id,
            ["containerUri"] = container,
            ["inputDataUri"] = input,
            ["inputDataFormat"] = "qir.v1",
            ["outputDataFormat"] = "microsoft.quantum-results.v2",
            ["inputParams"] = inputParameters,
        };
    }
}

/// <summary>What the service says of a job.</summary>
/// <param name="Reason">Why it failed, if it did.</param>
/// <param name="OutputLink">Signed, so it is never stored or shown.</param>
internal sealed record JobReply(string Status, string Reason, string? Cost, string? OutputLink);

using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>What a submission sends.</summary>
public sealed record SubmitOptions
{
    /// <summary>
    /// The draws, the shots and the seed. The profile and the gates are the target's, whatever this says.
    /// </summary>
    public ExportOptions Export { get; init; } = new();

    public ProviderParameters Parameters { get; init; } = ProviderParameters.None;

    /// <summary>The options of the plans. A ledger records them, and then does not continue under others.</summary>
    public PlanOptions? Planning { get; init; }

    /// <summary>The ledger of an unfinished submission, whose own circuits are sent.</summary>
    public Ledger? Continues { get; init; }

    /// <summary>
    /// Whether the ledger's failed and cancelled jobs are sent again, as new jobs that are paid for again.
    /// </summary>
    public bool RetryFailed { get; init; }
}

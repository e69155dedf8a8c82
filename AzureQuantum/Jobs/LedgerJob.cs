using System.Text.Json.Serialization;
using TrotterLcu.Export;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>One circuit's job, as last seen. Mutable.</summary>
internal sealed class LedgerJob
{
    /// <summary>Our own statuses. A job that is not known to be sent may have been, just before a kill.</summary>
    public const string NotSent = "NotSent",
        Withdrawn = "Withdrawn",
        Unreadable = "Unreadable",
        Deleted = "Deleted";

    public required Guid Id { get; set; }

    public string Status { get; set; } = NotSent;

    /// <summary>Why it gave no counts.</summary>
    public string? Error { get; set; }

    /// <summary>The service's own estimate.</summary>
    public string? Cost { get; set; }

    public ShotCounts? Counts { get; set; }

    /// <summary>The failed or cancelled jobs that this one replaces.</summary>
    public List<Guid> EarlierIds { get; init; } = [];

    [JsonIgnore]
    public bool HasOutput => Status is "Succeeded" or "Completed";

    /// <summary>Whether it is known to have given nothing. One that is unreadable or deleted may have run and been paid for.</summary>
    [JsonIgnore]
    public bool EndedEmpty => Status is "Failed" or "Cancelled" or Withdrawn;

    /// <summary>The service's statuses are an open set, so one that we do not know counts as running.</summary>
    [JsonIgnore]
    public bool IsRunning => !HasOutput && !EndedEmpty && Status is not (NotSent or Unreadable or Deleted);
}

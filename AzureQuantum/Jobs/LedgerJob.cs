using System.Text.Json.Serialization;
using TrotterLcu.Export.Counts;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>One circuit's job, as it was last seen. Immutable.</summary>
/// <param name="Status">The service's own word, or one of NotSent, Withdrawn, Unreadable and Deleted.</param>
/// <param name="Error">Why it gave no counts, or why it could not be cancelled.</param>
/// <param name="Cost">The service's own estimate.</param>
/// <param name="Counts">Null until they are collected.</param>
public sealed record LedgerJob(
    Guid Id,
    string Status = LedgerJob.NotSent,
    string? Error = null,
    string? Cost = null,
    ShotCounts? Counts = null
)
{
    /// <summary>Not known to be sent. It may have been, just before the process was killed.</summary>
    internal const string NotSent = "NotSent";

    /// <summary>Cancelled before it was sent.</summary>
    internal const string Withdrawn = "Withdrawn";

    /// <summary>It ran, but its output is gone, refused or of the wrong shape.</summary>
    internal const string Unreadable = "Unreadable";

    /// <summary>It was sent, but the workspace no longer has it.</summary>
    internal const string Deleted = "Deleted";

    internal const string Failed = "Failed";

    /// <summary>The failed or cancelled jobs that this one replaces.</summary>
    public IReadOnlyList<Guid> EarlierIds { get; init; } = [];

    /// <summary>The service's statuses are an open set, so one that is not known counts as running.</summary>
    [JsonIgnore]
    public bool IsRunning => !HasOutput && !EndedEmpty && Status is not (NotSent or Unreadable or Deleted);

    internal bool IsUnsent => Status == NotSent;

    /// <summary>Whether this id never reached the service.</summary>
    internal bool WasNeverSent => Status is NotSent or Withdrawn;

    internal bool HasOutput => Status is "Succeeded" or "Completed";

    /// <summary>
    /// Whether it is known to have given nothing. One that is unreadable or deleted may have been paid for.
    /// </summary>
    internal bool EndedEmpty => Status is Failed or "Cancelled" or Withdrawn;

    /// <summary>Whether the service may have a status for it that is not yet final.</summary>
    internal bool MayBeActive => IsRunning || Status is NotSent or Deleted;

    /// <summary>A job under a new id that takes this one's place.</summary>
    internal LedgerJob Replacement() => new(Guid.NewGuid()) { EarlierIds = [.. EarlierIds, Id] };
}

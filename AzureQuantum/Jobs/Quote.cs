using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>The circuits that are still to be sent, one job each, and an estimate of their price.</summary>
public sealed record Quote(IReadOnlyList<ManifestCircuit> Jobs, Price Price)
{
    /// <summary>All the circuits, sent or not, with any that were drawn anew. A submission always sets it.</summary>
    public Manifest? Manifest { get; internal init; }

    /// <summary>What the user should know before agreeing.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}

using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>How a provider charges for a target. This base class knows no formula.</summary>
/// <param name="description">In words.</param>
/// <param name="amount">What any number of jobs cost, where that needs no formula.</param>
internal class Tariff(string description, double? amount = null)
{
    public static Tariff Free { get; } = new("free", amount: 0);

    public static Tariff Unknown { get; } = new("unknown");

    /// <summary>The least that one job costs with the provider's defaults.</summary>
    public virtual Price LeastPerJob => new(amount, null, description);

    protected string Description => description;

    public virtual Price PriceOf(IReadOnlyList<ManifestCircuit> jobs, ProviderParameters parameters) => LeastPerJob;
}

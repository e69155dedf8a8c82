using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>How a provider charges for a target. This base class knows no formula.</summary>
/// <param name="description">In words.</param>
internal class Tariff(string description)
{
    public static Tariff Free { get; } = new FreeTariff();

    public static Tariff Unknown { get; } = new("unknown");

    /// <summary>The least that one job costs with the provider's defaults.</summary>
    public virtual Price LeastPerJob => new(null, null, description);

    protected string Description => description;

    public virtual Price PriceOf(IReadOnlyList<ManifestCircuit> jobs, ProviderParameters parameters) => LeastPerJob;

    private sealed class FreeTariff() : Tariff("free")
    {
        public override Price LeastPerJob => new(0, null, Description);
    }
}

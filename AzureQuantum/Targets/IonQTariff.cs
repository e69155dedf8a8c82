using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>
/// IonQ charges for each gate in each shot, with a minimum for each job. All amounts are in US dollars.
/// </summary>
internal sealed class IonQTariff(double oneQubitGate, double twoQubitGate, double minimum, double debiasedMinimum)
    : Tariff("by gate and shot, with a minimum per job")
{
    private const string Unit = "USD";

    // The rates that Azure Quantum's documentation gave in August 2026.
    public static IonQTariff Aria { get; } =
        new(oneQubitGate: 0.000220, twoQubitGate: 0.000975, minimum: 12.4166, debiasedMinimum: 97.50);

    public static IonQTariff Forte { get; } =
        new(oneQubitGate: 0.0001645, twoQubitGate: 0.001121, minimum: 25.7899, debiasedMinimum: 168.195);

    public override Price LeastPerJob => new(debiasedMinimum, Unit, Description);

    // IonQ does not debias a job of under 500 shots, but how Azure bills one is not published. It gets the
    // higher minimum.
    public override Price PriceOf(IReadOnlyList<ManifestCircuit> jobs, ProviderParameters parameters)
    {
        double least = parameters.Debiases ? debiasedMinimum : minimum;
        double amount = jobs.Sum(job => Math.Max(least, job.Shots * PerShot(job)));
        string debiasing = parameters.Debiases ? "with debiasing, which is IonQ's default" : "without debiasing";
        return new Price(
            amount,
            Unit,
            FormattableString.Invariant($"{Description} of {least:0.00##} {Unit} {debiasing}")
        );
    }

    private double PerShot(ManifestCircuit job) =>
        (oneQubitGate * job.Gates.OneQubitWithToffolis) + (twoQubitGate * job.Gates.TwoQubitWithToffolis);
}

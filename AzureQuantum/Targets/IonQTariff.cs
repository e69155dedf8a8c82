using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>
/// IonQ charges for each gate in each shot, with a minimum for each job. All amounts are in US dollars.
/// </summary>
internal sealed class IonQTariff(double oneQubitGate, double twoQubitGate, double minimum, double debiasedMinimum)
    : Tariff("by gate and shot, with a minimum per job")
{
    private const string Unit = "USD";

    // A doubt about less than this share of the price is not worth a sentence.
    private const double NotableShare = 0.05;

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
        string basis = FormattableString.Invariant($"{Description} of {least:0.00##} {Unit} {debiasing}");

        // The page calls it a minimum, but its formula adds it.
        double ifAdded = jobs.Sum(job => least + (job.Shots * PerShot(job)));
        if (ifAdded > (1 + NotableShare) * amount)
        {
            basis += ". Microsoft's price page can also be read as adding that minimum to the gates' cost, ";
            basis += FormattableString.Invariant($"which gives {ifAdded:N2} {Unit}");
        }

        return new Price(amount, Unit, basis);
    }

    private double PerShot(ManifestCircuit job) =>
        (oneQubitGate * job.Gates.OneQubitWithToffolis) + (twoQubitGate * job.Gates.TwoQubitWithToffolis);
}

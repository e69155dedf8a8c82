using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>Quantinuum's H2 charges credits for each job, and for each operation in each shot.</summary>
internal sealed class QuantinuumTariff(string description, string unit) : Tariff(description)
{
    // The formula that Azure Quantum's documentation gave in August 2026. A one-qubit gate counts as one operation.
    private const double CreditsPerJob = 5;
    private const double OperationsPerCredit = 5000;
    private const double OperationsPerTwoQubitGate = 10;
    private const double OperationsPerPreparationOrMeasurement = 5;

    public static QuantinuumTariff Hardware { get; } = new("credits (HQC), at least 5 per job", "HQC");

    public static QuantinuumTariff Emulator { get; } = new("emulator credits, at least 5 per job", "eHQC");

    public override Price LeastPerJob => new(CreditsPerJob, unit, Description);

    public override Price PriceOf(IReadOnlyList<ManifestCircuit> jobs, ProviderParameters parameters) =>
        new(jobs.Sum(Credits), unit, Description);

    private static double Credits(ManifestCircuit job)
    {
        int preparationsAndMeasurements = job.Qubits + job.Gates.Resets + job.Gates.Measurements;
        double operations =
            job.Gates.OneQubitWithToffolis
            + (OperationsPerTwoQubitGate * job.Gates.TwoQubitWithToffolis)
            + (OperationsPerPreparationOrMeasurement * preparationsAndMeasurements);
        return CreditsPerJob + (job.Shots * operations / OperationsPerCredit);
    }
}

using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>What the providers publish about their targets, since the service's own list seldom says.</summary>
internal static class KnownTargets
{
    public const string IonQPrice = "by gate and shot, with a minimum per job",
        CreditPrice = "credits (HQC), at least 5 per job",
        EmulatorPrice = "emulator credits, at least 5 per job";
    private const string Unknown = "unknown";
    private const int HardwareShots = 10_000;

    public static IReadOnlyList<Target> All { get; } =
    [
        .. Rows("ionq", "simulator", QirProfile.Base, 29, null, Target.Free),
        .. Rows("ionq", "qpu.aria-1", QirProfile.Base, 25, HardwareShots, IonQPrice),
        .. Rows("ionq", "qpu.forte-1 qpu.forte-enterprise-1", QirProfile.Base, 36, HardwareShots, IonQPrice),
        .. Rows("rigetti", "sim.qvm", QirProfile.Base, 30, HardwareShots, Target.Free),
        .. Rows("rigetti", "qpu.cepheus-1-108q", QirProfile.Base, 108, HardwareShots, "by execution time"),
        .. Rows("quantinuum", "sim.h2-1sc sim.h2-2sc", QirProfile.AdaptiveRI, 56, null, Target.Free),
        .. Rows("quantinuum", "sim.h2-1e sim.h2-2e", QirProfile.AdaptiveRI, 32, null, EmulatorPrice),
        .. Rows("quantinuum", "qpu.h2-1 qpu.h2-2", QirProfile.AdaptiveRI, 56, HardwareShots, CreditPrice),
        .. Rows("quantinuum", "sim.helios-1sc sim.helios-1e", QirProfile.AdaptiveRIF, 98, null, Unknown),
        .. Rows("quantinuum", "qpu.helios-1", QirProfile.AdaptiveRIF, 98, HardwareShots, Unknown),
    ];

    /// <summary>A target that is not in the table takes its provider's least profile, and is never taken for free.</summary>
    public static Target Find(string id)
    {
        string provider = id.Split('.')[0];
        return All.FirstOrDefault(target => target.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            ?? new Target(
                provider,
                id,
                All.Where(target => target.Provider.Equals(provider, StringComparison.OrdinalIgnoreCase))
                    .Min(target => target.Profile),
                null,
                HardwareShots,
                Unknown
            );
    }

    /// <summary>What the service says comes before the table. How it spells a profile is not documented.</summary>
    public static Target Listed(string provider, string id, string? profile, int? qubits)
    {
        Target known = Find(id);
        string spelled = string.Concat((profile ?? "").Where(char.IsLetter));
        return known with
        {
            Provider = provider,
            Id = id,
            Profile = Enum.TryParse(spelled, ignoreCase: true, out QirProfile listed) ? listed : known.Profile,
            Qubits = qubits > 0 ? qubits : known.Qubits,
        };
    }

    private static IEnumerable<Target> Rows(
        string provider,
        string names,
        QirProfile profile,
        int qubits,
        int? mostShots,
        string price
    ) => names.Split(' ').Select(name => new Target(provider, $"{provider}.{name}", profile, qubits, mostShots, price));
}

using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>What the providers publish about their targets, since the service's own list seldom says.</summary>
internal static class KnownTargets
{
    private const int HardwareShots = 10_000;

    private static readonly Target[] All =
    [
        new("ionq.simulator", QirProfile.Base, 29, null, Tariff.Free),
        new("ionq.qpu.aria-1", QirProfile.Base, 25, HardwareShots, IonQTariff.Aria),
        new("ionq.qpu.forte-1", QirProfile.Base, 36, HardwareShots, IonQTariff.Forte),
        new("ionq.qpu.forte-enterprise-1", QirProfile.Base, 36, HardwareShots, IonQTariff.Forte),
        new("rigetti.sim.qvm", QirProfile.Base, 30, HardwareShots, Tariff.Free),
        new("rigetti.qpu.cepheus-1-108q", QirProfile.Base, 108, HardwareShots, new Tariff("by execution time")),
        new("quantinuum.sim.h2-1sc", QirProfile.AdaptiveRI, 56, null, Tariff.Free),
        new("quantinuum.sim.h2-2sc", QirProfile.AdaptiveRI, 56, null, Tariff.Free),
        new("quantinuum.sim.h2-1e", QirProfile.AdaptiveRI, 32, null, QuantinuumTariff.Emulator),
        new("quantinuum.sim.h2-2e", QirProfile.AdaptiveRI, 32, null, QuantinuumTariff.Emulator),
        new("quantinuum.qpu.h2-1", QirProfile.AdaptiveRI, 56, HardwareShots, QuantinuumTariff.Hardware),
        new("quantinuum.qpu.h2-2", QirProfile.AdaptiveRI, 56, HardwareShots, QuantinuumTariff.Hardware),
        new("quantinuum.sim.helios-1sc", QirProfile.AdaptiveRIF, 98, null, Tariff.Unknown),
        new("quantinuum.sim.helios-1e", QirProfile.AdaptiveRIF, 98, null, Tariff.Unknown),
        new("quantinuum.qpu.helios-1", QirProfile.AdaptiveRIF, 98, HardwareShots, Tariff.Unknown),
    ];

    /// <summary>
    /// A target that is not in the table takes its provider's least profile, and is never taken to be free.
    /// </summary>
    public static Target Find(string id)
    {
        if (All.FirstOrDefault(target => target.Is(id)) is Target known)
        {
            return known;
        }

        string provider = Target.ProviderOf(id);
        QirProfile? least = All.Where(target => target.Provider.Equals(provider, StringComparison.OrdinalIgnoreCase))
            .Min(target => target.Profile);
        return new Target(id, least, null, HardwareShots, Tariff.Unknown);
    }
}

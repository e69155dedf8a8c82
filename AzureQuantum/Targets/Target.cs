using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>A machine or simulator that takes jobs. Immutable.</summary>
public sealed record Target
{
    internal Target(string id, QirProfile? profile, int? qubits, int? mostShots, Tariff tariff)
    {
        Provider = ProviderOf(id);
        Id = id;
        Profile = profile;
        Qubits = qubits;
        MostShots = mostShots;
        Tariff = tariff;
    }

    public string Provider { get; internal init; }

    /// <summary>Such as "rigetti.sim.qvm".</summary>
    public string Id { get; internal init; }

    /// <summary>Null when the target is not known to take QIR.</summary>
    public QirProfile? Profile { get; internal init; }

    /// <summary>Null when it is not known.</summary>
    public int? Qubits { get; internal init; }

    /// <summary>The most shots of one job; null when no limit is declared.</summary>
    public int? MostShots { get; }

    /// <summary>"Available", "Degraded" or "Unavailable"; null unless a workspace listed this target.</summary>
    public string? Availability { get; internal init; }

    /// <summary>The mean wait in its queue; null unless a workspace listed this target.</summary>
    public double? QueueSeconds { get; internal init; }

    /// <summary>
    /// The least that one job costs with the provider's defaults. The amount is zero for a free target.
    /// </summary>
    public Price LeastPerJob => Tariff.LeastPerJob;

    /// <summary>A syntax checker compiles a job and answers with zeros.</summary>
    public bool OnlyChecksSyntax =>
        Id.StartsWith("quantinuum.", StringComparison.OrdinalIgnoreCase)
        && Id.EndsWith("sc", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Without a noise model, IonQ's simulator multiplies exact probabilities by the shots and rounds.
    /// </summary>
    public bool Rounds => Is("ionq.simulator");

    internal Tariff Tariff { get; }

    internal GateSet Gates =>
        Id.Contains(".helios", StringComparison.OrdinalIgnoreCase) ? GateSet.Helios : GateSet.Standard;

    /// <summary>
    /// What its provider publishes about a target. This asks no workspace, so the target may not exist.
    /// </summary>
    /// <exception cref="InputException">
    /// The name is one of IBM's, whose machines Azure Quantum does not offer.
    /// </exception>
    public static Target Named(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        if (id.StartsWith("ibm", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"`Target` {id} is IBM's, and Azure Quantum has none of IBM's machines. Write the circuits as OpenQASM "
                    + "with `Exporter.Compile`, run them with Qiskit, "
                    + "and give their counts to `CountEstimator.Estimate`."
            );
        }

        return KnownTargets.Find(id);
    }

    internal static string ProviderOf(string id) => id.Split('.')[0];

    internal bool Is(string id) => Id.Equals(id, StringComparison.OrdinalIgnoreCase);

    internal bool RoundsWith(ProviderParameters parameters) => Rounds && parameters.NoiseModel is null;

    /// <summary>A noise model of IonQ's simulator has only the qubits of its machine. Null if unknown.</summary>
    internal int? QubitsOfNoiseModel(ProviderParameters parameters) =>
        Rounds ? KnownTargets.Find($"ionq.qpu.{parameters.NoiseModel}").Qubits : null;
}

using TrotterLcu.Export;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>A machine or simulator that takes jobs.</summary>
/// <param name="Profile">Null when it is not known to take QIR.</param>
/// <param name="Price">In words, from the provider's published prices.</param>
internal sealed record Target(
    string Provider,
    string Id,
    QirProfile? Profile,
    int? Qubits,
    int? MostShots,
    string Price
)
{
    public const string Free = "free";

    // Rounding then adds at most 2.5% of the largest value to the standard error.
    private const int ShotsPerRoundedOutcome = 20;

    public string? Availability { get; init; }

    public double? QueueSeconds { get; init; }

    /// <summary>A syntax checker compiles a job and answers with zeros.</summary>
    public bool OnlyChecksSyntax =>
        Id.StartsWith("quantinuum.", StringComparison.OrdinalIgnoreCase)
        && Id.EndsWith("sc", StringComparison.OrdinalIgnoreCase);

    /// <summary>IonQ's ideal simulator multiplies exact probabilities by the shots and rounds.</summary>
    public bool Rounds => Id.Equals("ionq.simulator", StringComparison.OrdinalIgnoreCase);

    /// <summary>The profile to compile for; an input error if the target cannot run such a circuit.</summary>
    public QirProfile Accept(CircuitKind kind, int qubits)
    {
        string? fault =
            Profile is null ? "is not known to run QIR. Choose a target for which 'azure targets' shows a profile"
            : Profile == QirProfile.Base && kind.MeasuresMidway()
                ? $"cannot measure midway, as the {kind.Name()} circuit does. Use --circuit hadamard, or a Quantinuum target"
            : qubits > Qubits
                ? $"has {Qubits} qubits, but the circuits need {qubits}. Choose a larger target or a smaller problem"
            : null;
        return fault is null ? Profile!.Value : throw new InputException($"--target {Id} {fault}.");
    }

    /// <summary>Checks what only the compiled circuits show.</summary>
    public void Accept(Manifest manifest)
    {
        Accept(manifest.Summary().Circuit, manifest.Circuits.Max(circuit => circuit.Qubits));
        double Needed(Manifest.Circuit circuit) => Math.ScaleB(ShotsPerRoundedOutcome, circuit.Bits);
        if (
            Rounds
            && manifest
                .Circuits.Where(circuit => circuit.Shots < Needed(circuit))
                .MaxBy(circuit => Needed(circuit) / circuit.Draws)
                is Manifest.Circuit coarse
        )
        {
            throw new InputException(
                $"--target {Id} rounds probabilities instead of sampling, so {coarse.Shots} shots of {coarse.Bits} measured bits would be biased. "
                    + $"Use --shots-per-circuit {Math.Ceiling(Needed(coarse) / coarse.Draws):0} or more, or rigetti.sim.qvm, which samples."
            );
        }
    }

    /// <summary>An estimate of all these jobs' price, where the provider's formula allows one.</summary>
    public string PriceOf(IReadOnlyCollection<Manifest.Circuit> jobs)
    {
        // A Toffoli is taken as 6 two-qubit and 9 one-qubit gates.
        static double Credits(Manifest.Circuit job) =>
            5
            + (
                job.Shots
                / 5000.0
                * (
                    job.Gates.OneQubit
                    + (10.0 * job.Gates.TwoQubit)
                    + (69.0 * job.Gates.ThreeQubit)
                    + (5.0 * (job.Qubits + job.Gates.Measurements + job.Gates.Resets))
                )
            );
        return Price switch
        {
            KnownTargets.IonQPrice =>
                $"{Price}; so at least USD {98L * jobs.Count} with debiasing, which is IonQ's default",
            KnownTargets.CreditPrice or KnownTargets.EmulatorPrice =>
                $"{Price}; an estimated {jobs.Sum(Credits):0} in all",
            _ => Price,
        };
    }
}

using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// One circuit drawn from a plan, from |0…0⟩ to its measurements. Immutable. The mean of <see cref="ValueOf"/> over
/// circuits and their outcomes is the observable's value, to within the plan's bias bound.
/// </summary>
public sealed class SampledCircuit
{
    // The gates are held in memory, at about 60 bytes each.
    private const int MostGates = 20_000_000;

    private readonly CircuitKind kind;
    private readonly PauliString basis;
    private readonly int[] measured;

    /// <param name="shotWeight">μ².</param>
    internal SampledCircuit(
        CircuitFamily circuits,
        double shotWeight,
        StartState start,
        PauliString basis,
        RandomStream random
    )
    {
        circuits = circuits.Pruned(random, basis);
        var list = new GateList(circuits, random);
        list.ReadAll(circuits.Circuit(start, basis));
        kind = circuits.Kind;
        this.basis = basis;
        measured = [.. basis.Factors().Select(factor => factor.Qubit)];
        Qubits = circuits.Qubits + circuits.Ancillas;
        Gates = list.Gates.AsReadOnly();
        Measurements = list.Gates.Count(gate => gate.Kind == GateKind.Measurement);
        Weight = shotWeight * list.Weight;
    }

    /// <summary>The system's qubits and then the ancillas. All start in |0⟩.</summary>
    public int Qubits { get; }

    /// <summary>In the order applied.</summary>
    public IReadOnlyList<Gate> Gates { get; }

    /// <summary>How many of the gates are measurements.</summary>
    public int Measurements { get; }

    /// <summary>The factor on this circuit's outcomes, which may be negative. Its root mean square is μ².</summary>
    public double Weight { get; }

    /// <summary>The weighted value of one run of the circuit.</summary>
    /// <param name="observable">Each of its terms must agree with the basis that the circuit measures.</param>
    /// <param name="outcomes">+1 or −1 for each measurement, in the order of <see cref="Gates"/>.</param>
    public double ValueOf(PauliSum observable, ReadOnlySpan<int> outcomes)
    {
        ArgumentNullException.ThrowIfNull(observable);
        foreach (PauliTerm term in observable.Terms)
        {
            if (!term.Pauli.AgreesWith(basis) || term.Pauli.SharedQubits(basis) != term.Pauli.Weight)
            {
                throw new InputException($"The term {term.Pauli} cannot be read from a circuit that measures {basis}.");
            }
        }

        return observable.Identity + Read(outcomes).ValueOf(observable.Terms.AsSpan());
    }

    internal ShotOutcome Read(ReadOnlySpan<int> outcomes)
    {
        if (outcomes.Length != Measurements)
        {
            throw new InputException(
                $"The circuit makes {Measurements} measurements, but {outcomes.Length} outcomes came back."
            );
        }

        if (outcomes.IndexOfAnyExcept(1, -1) is int wrong and >= 0)
        {
            throw new InputException($"Outcome {wrong} is {outcomes[wrong]}, but an outcome is +1 or -1.");
        }

        return ShotOutcome.Of(kind, Weight, measured, outcomes);
    }

    private sealed class GateList(CircuitFamily circuits, RandomStream random) : GateReader(circuits, random)
    {
        public List<Gate> Gates { get; } = [];

        public override void Take(HardwareGate gate) => Array.ForEach(gate.AsGates(), Apply);

        public override void Measure(PauliString basis) =>
            Gates.AddRange(basis.Factors().Select(factor => Gate.Measurement(factor.Qubit, factor.Letter)));

        public override void Apply(Gate gate)
        {
            if (Gates.Count == MostGates)
            {
                throw new InputException($"The circuit has more than {MostGates} gates, which is too many to list.");
            }

            Gates.Add(gate);
        }
    }
}

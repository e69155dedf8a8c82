using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Planning;

/// <summary>The circuits chosen for exp(−iHt), with their proven error and their cost. Immutable.</summary>
public sealed class Plan
{
    internal Plan(PauliSum hamiltonian, double time, PlanOptions options, BuiltPlan built)
    {
        Hamiltonian = hamiltonian;
        Time = time;
        Options = options;
        Summary = built.Summary;
        Circuits = built.Circuits;
    }

    public PauliSum Hamiltonian { get; }

    public double Time { get; }

    /// <summary>The options that it was planned under.</summary>
    public PlanOptions Options { get; }

    public PlanSummary Summary { get; }

    /// <summary>The best plan of each other method, order and circuit tried, cheapest first.</summary>
    public IReadOnlyList<PlanSummary> RunnersUp => Others.Value;

    /// <summary>What the user should know about the choice, such as a budget that was reached.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal CircuitFamily Circuits { get; }

    /// <summary>Whether larger budgets might give a cheaper plan.</summary>
    public bool ReachedBudget { get; internal init; }

    /// <summary>What the search found. Null when H has drives, or there was no search.</summary>
    internal Candidate? Winner { get; init; }

    /// <summary>The runners-up, which are built only if they are asked for.</summary>
    internal Lazy<IReadOnlyList<PlanSummary>> Others { get; init; } = new([]);

    /// <summary>
    /// Draws one circuit. The same seed and shot always give the same one, and different shots are independent.
    /// </summary>
    /// <param name="basis">
    /// The letter in which each qubit is measured at the end. A qubit with no letter is not measured.
    /// </param>
    /// <exception cref="InputException">The state or the basis does not fit the Hamiltonian's qubits.</exception>
    public SampledCircuit Draw(StartState start, PauliString basis, ulong seed, long shot)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfNegative(shot);
        if (start.Qubits != Circuits.Qubits)
        {
            throw new InputException(
                $"The state has {start.Qubits} qubits, but the Hamiltonian has {Circuits.Qubits}."
            );
        }

        if (basis.MinimumQubits > Circuits.Qubits)
        {
            throw new InputException($"The basis {basis} reaches beyond the Hamiltonian's {Circuits.Qubits} qubits.");
        }

        double shotWeight = Summary.LcuOneNorm * Summary.LcuOneNorm;
        return new SampledCircuit(Circuits, shotWeight, start, basis, new RandomStream(seed, shot));
    }

    /// <summary>
    /// An estimate of the chance that no two-qubit gate of a shot's evolution fails, from their mean number.
    /// </summary>
    /// <param name="noise">The chance that one such gate fails.</param>
    /// <exception cref="InputException">It is not from 0 to 1.</exception>
    public double FaultFreeChance(double noise)
    {
        if (!(noise >= 0 && noise <= 1))
        {
            throw new InputException(FormattableString.Invariant($"`Noise` is {noise}, but must be from 0 to 1."));
        }

        return Math.Pow(1 - noise, GateCounter.Mean(Circuits).TwoQubitGates);
    }
}

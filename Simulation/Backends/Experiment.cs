using System.Runtime.CompilerServices;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Circuits to sample, and what to read from each.</summary>
/// <param name="Basis">
/// The letter in which each qubit is measured; every term of <paramref name="Sums"/> agrees with it. Null asks for each
/// circuit's exact expectation instead, and the terms are then free.
/// </param>
/// <param name="Sums">What to evaluate in each shot. Identity coefficients are ignored.</param>
/// <param name="Seed">
/// Names the circuits; see <see cref="CircuitFamily"/>. Outcomes use streams derived from it.
/// </param>
internal sealed record Experiment(
    CircuitFamily Circuits,
    StartState State,
    PauliString? Basis,
    IReadOnlyList<PauliSum> Sums,
    ulong Seed
)
{
    // No circuit is drawn from a negative index, so what is drawn from these is independent of all circuits.
    private const long OutcomeStreams = -1;
    private const long FaultStreams = long.MinValue;

    /// <summary>
    /// Circuits of the same kind that go on from where <see cref="Circuits"/> ends, with the same state, ancilla and
    /// stream of draws. The shot is read at the end of each leg, and reading does not disturb it. Only the
    /// full-state backend takes them.
    /// </summary>
    public IReadOnlyList<CircuitFamily> LaterLegs { get; init; } = [];

    /// <summary>
    /// What each later leg evaluates in place of <see cref="Sums"/>. When empty, all legs read the same.
    /// </summary>
    public IReadOnlyList<PauliSum[]> LaterSums { get; init; } = [];

    /// <summary>
    /// The chance, from 0 to 1, that one of the 15 Paulis follows a two-qubit gate of the exported circuit.
    /// </summary>
    public double Noise { get; init; }

    public CircuitFamily[] Legs => [Circuits, .. LaterLegs];

    public bool HasAmplifiedRounds => Legs.Any(leg => leg.HasRounds);

    /// <summary>How many values a shot gives: one for each sum at the end of each leg.</summary>
    public int ValuesPerShot => (1 + LaterLegs.Count) * Sums.Count;

    /// <summary>X on an ancilla that is still to be measured when a leg ends; otherwise the identity.</summary>
    public PauliString AncillaLetter => PauliString.On(Circuits.Qubits, Circuits.Shape.EndsWithAncilla ? 'X' : 'I');

    /// <summary>What is evaluated at the end of a leg.</summary>
    public IReadOnlyList<PauliSum> SumsOf(int leg) => leg == 0 || LaterSums.Count == 0 ? Sums : LaterSums[leg - 1];

    /// <summary>A sum's terms, each times <see cref="AncillaLetter"/>.</summary>
    public PauliSum WithAncilla(PauliSum sum) =>
        new(sum.Terms.Select(term => term with { Pauli = term.Pauli.Times(AncillaLetter, out _) }));

    /// <summary>The system's qubits that are measured, in the order of their outcomes.</summary>
    public int[] MeasuredQubits() => [.. (Basis ?? PauliString.Identity).Factors().Select(factor => factor.Qubit)];

    /// <summary>The numbers from which a shot's measurement outcomes in one leg are drawn.</summary>
    public RandomStream Outcomes(long shot, int leg = 0)
    {
        ulong seed = RandomStream.Derive(Seed, OutcomeStreams);
        return new RandomStream(leg == 0 ? seed : RandomStream.Derive(seed, -leg), shot);
    }

    /// <summary>The numbers from which a shot's noise is drawn.</summary>
    public RandomStream Faults(long shot) => new(RandomStream.Derive(Seed, FaultStreams), shot);

    /// <summary>Writes what a measured shot gives for each sum of a leg.</summary>
    [MethodImpl(Jit.Hot)]
    public void Evaluate(ShotOutcome outcome, Span<double> values, int leg = 0)
    {
        IReadOnlyList<PauliSum> sums = SumsOf(leg);
        for (int k = 0; k < sums.Count; k++)
        {
            values[k] = outcome.ValueOf(sums[k].Terms.AsSpan());
        }
    }

    /// <summary>For a backend that adds noise.</summary>
    public void RequireNoiseToCoverEveryGate()
    {
        if (Noise > 0 && HasAmplifiedRounds)
        {
            throw new InputException(
                "`Noise` follows two-qubit gates, but the coherent circuit is mostly Toffoli gates, which it would "
                    + "leave perfect. Choose another `Circuit`."
            );
        }

        if (Noise > 0 && Legs.Any(leg => leg.HasPhasing))
        {
            throw new InputException(
                "`Noise` follows two-qubit gates, and would leave the Toffoli gates of `Cost` t perfect. "
                    + "Use `Cost` cnots for a noisy device, or `Ancillas` 0."
            );
        }
    }
}

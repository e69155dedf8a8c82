using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Circuits to sample, and what to read from each.</summary>
/// <param name="Basis">
/// The letter in which each qubit is measured; every term of <paramref name="Sums"/> agrees with it. Null asks for each
/// circuit's exact expectation instead, and the terms are then free.
/// </param>
/// <param name="Sums">What to evaluate in each shot. Identity coefficients are ignored.</param>
/// <param name="Seed">Names the circuits; see <see cref="CircuitFamily"/>. Outcomes use streams derived from it.</param>
internal sealed record Experiment(
    CircuitFamily Circuits,
    StartState State,
    PauliString? Basis,
    IReadOnlyList<PauliSum> Sums,
    ulong Seed
)
{
    /// <summary>The system's qubits that are measured, in the order of their outcomes.</summary>
    public int[] MeasuredQubits() => [.. (Basis ?? PauliString.Identity).Factors().Select(factor => factor.Qubit)];
}

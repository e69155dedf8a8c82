using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>A Pauli sum to estimate, and its name in the results.</summary>
public sealed record Observable(string Name, PauliSum Operator);

using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>The evolution that every contender is asked for.</summary>
/// <param name="Options">
/// The accuracy, the cap on μ, the cost, the term order and the budgets. Each contender sets its own method, order and
/// circuit.
/// </param>
public sealed record ComparisonProblem(PauliSum Hamiltonian, double Time, PlanOptions Options)
{
    internal CostModel CostModel => Options.For(Hamiltonian.Qubits).CostModel;
}

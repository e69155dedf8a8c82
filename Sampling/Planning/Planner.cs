using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>Finds the cheapest plan with a proven error.</summary>
public sealed class Planner(PauliSum hamiltonian, PlanOptions options)
{
    public static IReadOnlyList<string> MethodNames { get; } = ["trotter", "ptsc", "ncc", "dyson"];

    public Plan Plan(double time, CancellationToken cancellation = default) =>
        throw new NotSupportedException($"No method is available yet for {hamiltonian.Qubits} qubits and {options}.");
}

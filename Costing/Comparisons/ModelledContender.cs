using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Another algorithm, by its published bound. It applies the conserved part once whenever the planner may.</summary>
internal sealed class ModelledContender(string name, ModelledContender.Model model) : Contender(name, CostBasis.Model)
{
    // Leaves room in a double for the T gates and the totals.
    private const double MostGates = 1e300;

    public delegate Cost Model(PauliSum hamiltonian, double time, double epsilon, CancellationToken cancellation);

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        (PauliSum hamiltonian, double unit) = problem.Hamiltonian.Normalized();
        double time = problem.Time * unit;
        PauliTerm[] conserved = [];
        PauliTerm[] remaining = [.. hamiltonian.Terms];
        if (!problem.Options.KeepTermOrder && Layering.CanArrange(hamiltonian, problem.Options.WorkBudget))
        {
            (conserved, remaining) = ConservedPart.Split(remaining);
        }

        Cost cost = model(new PauliSum(remaining, hamiltonian.Qubits), time, problem.Options.TargetError, cancellation);
        IEnumerable<Gate> once = conserved.Select(term => Gate.Rotation(term.Pauli, term.Coefficient * time));
        cost = cost with { Gates = cost.Gates + GateCount.Sum(once.Select(GateCount.Of)) };
        if (cost.Rotations + cost.Cnots < MostGates)
        {
            return ComparisonRow.Costed(this, cost);
        }

        return ComparisonRow.Empty(this, RowStatus.NoPlan, "Its gates are too many to count.");
    }
}

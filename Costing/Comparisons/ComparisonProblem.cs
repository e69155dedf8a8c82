using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Formulas;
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
    // A part that is conserved only to rounding may take this share of ε, as in the planner.
    private const double MostErrorOfSplitting = 0.1;

    internal CostModel CostModel => Options.For(Hamiltonian.Qubits).CostModel;

    /// <summary>The same evolution, in the unit of time in which the planner works.</summary>
    internal ComparisonProblem Normalized()
    {
        (PauliSum scaled, double unit) = Hamiltonian.Normalized();
        return new ComparisonProblem(scaled, Time * unit, Options);
    }

    /// <summary>The arrangements of the terms that the planner may choose among, the likeliest first.</summary>
    internal IEnumerable<Layout> Layouts() =>
        Options.KeepTermOrder
            ? [Layering.AsGiven(Hamiltonian)]
            : Arrangements
                .Of(Hamiltonian, Options.WorkBudget)
                .Where(layout => layout.SplittingError(Time) <= MostErrorOfSplitting * Options.TargetError);
}

using TrotterLcu.Costing.Baselines;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>
/// Another algorithm, by its published bound. Of the conserved parts that the planner may apply once, it takes the one
/// that serves it best.
/// </summary>
internal sealed class ModelledContender(string name, ModelledContender.Model model) : Contender(name, CostBasis.Model)
{
    // Leaves room in a double for the T gates and the totals.
    private const double MostGates = 1e300;

    // A part that is conserved only to rounding may take this share of ε, as in the planner.
    private const double MostErrorOfSplitting = 0.1;

    // In a comparison of T gates it leaves to synthesis whichever of these shares of ε serves it best.
    private static readonly double[] SharesForSynthesis = [0.01, 0.1, 0.5];

    public delegate Cost Model(
        PauliSum hamiltonian,
        double time,
        double epsilon,
        CostModel cost,
        CancellationToken cancellation
    );

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        (PauliSum hamiltonian, double unit) = problem.Hamiltonian.Normalized();
        double time = problem.Time * unit;
        double epsilon = problem.Options.TargetError;
        CostModel counted = problem.CostModel;
        Cost CostOf(Layout layout, double share)
        {
            var rest = new PauliSum(layout.FormulaTerms, hamiltonian.Qubits);
            double error = ((1 - share) * epsilon) - layout.SplittingError(time);
            Cost cost = model(rest, time, error, counted, cancellation);

            // The conserved part is phased on the ancillas that the rest takes anyway, and on no more.
            CostModel? forOnce = counted is TCost ? new TCost(cost.Qubits - hamiltonian.Qubits) : null;
            var once = FixedCircuit.Of(ProductFormula.Scale(layout.Once, time), hamiltonian.Qubits, forOnce);
            return (cost with { Gates = cost.Gates + once.Gates }).Synthesised(share * epsilon);
        }

        double[] shares = counted.ShareForSynthesis > 0 ? SharesForSynthesis : [0];
        Cost? cheapest = Splittings(hamiltonian, time, problem.Options)
            .SelectMany(_ => shares, CostOf)
            .Where(cost => cost.Rotations + cost.Cnots < MostGates)
            .MinBy(cost => cost.Depth(Synthesis.Default));
        if (cheapest is null)
        {
            return ComparisonRow.Empty(this, RowStatus.NoPlan, "Its gates are too many to count.");
        }

        return ComparisonRow.Costed(this, cheapest);
    }

    // One layout for each conserved part, since a model makes no use of the layers.
    private IEnumerable<Layout> Splittings(PauliSum hamiltonian, double time, PlanOptions options)
    {
        var whole = new Layout(
            [],
            [
                [.. hamiltonian.Terms],
            ]
        );
        if (options.KeepTermOrder || time == 0)
        {
            return [whole];
        }

        return Arrangements
            .Of(hamiltonian, options.WorkBudget)
            .Where(layout => layout.SplittingError(time) <= MostErrorOfSplitting * options.TargetError)
            .Where(layout => !NeedsChain || Chain.FirstTermOffBonds(layout.FormulaTerms) is null)
            .Append(whole)
            .DistinctBy(layout => string.Join(' ', layout.Once));
    }
}

using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Plain Trotter with the formula and the fewest segments whose true error is within ε.</summary>
internal sealed class MeasuredContender(string name) : Contender(name, CostBasis.Measured)
{
    // Below this, the rounding of a long circuit would be taken for its error.
    private const double SmallestError = 1e-10;

    // An optimised formula of order 4 usually wins, and the others are then tried only at the segments that would tie.
    private static readonly int[] Orders = [4, 6, 2, 1];

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        if (problem.Hamiltonian.Qubits > TrueTrotter.MostQubits || problem.Options.TargetError < SmallestError)
        {
            string limits = $"It takes up to {TrueTrotter.MostQubits} qubits, and an ε from {SmallestError:0e0}.";
            return ComparisonRow.Empty(this, RowStatus.NotApplicable, limits);
        }

        var search = new TrueTrotterSearch(problem, cancellation);
        foreach (Scheme scheme in Schemes(problem.Options))
        {
            search.Try(scheme);
        }

        if (search.Best is null)
        {
            const string Reason =
                "Evolving the state with enough segments exceeds the work budget (raise `WorkBudget`).";
            return ComparisonRow.Empty(this, RowStatus.OverBudget, Reason);
        }

        return ComparisonRow.Costed(this, search.Best, search.IsHeldBack);
    }

    // The formulas that the proven Trotter rows choose among.
    private static IEnumerable<Scheme> Schemes(PlanOptions options)
    {
        string? only = options.Formula ?? (options.FixesFormula ? Suzuki.Name : null);
        return Orders
            .SelectMany(order => SchemeList.OfOrder(order).Reverse())
            .Where(scheme => only is null || scheme.Name == only);
    }
}

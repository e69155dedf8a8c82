using TrotterLcu.Sampling.Planning.Searches;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Ranks a search's candidates by the gates of their real circuits. It builds only those that may be the cheapest,
/// until the runners-up are asked for.
/// </summary>
internal sealed class Ranking(SearchContext context, PlanSearch search)
{
    // A candidate whose step has more gates than this is not built merely to be listed.
    private const double MostGatesOfRunnerUp = 100_000;

    private readonly List<Entry> entries = [];
    private readonly Queue<Candidate> unbuilt = [];

    /// <returns>The cheapest candidate and its circuits, or null when there is none.</returns>
    public (Candidate Candidate, BuiltPlan Plan)? Leader()
    {
        foreach (Candidate candidate in search.Run().Order(Candidate.ByMerit))
        {
            unbuilt.Enqueue(candidate);
        }

        Entry? leader = null;
        while (
            unbuilt.TryPeek(out Candidate? next) && leader?.Candidate.Beats(next, Candidate.NoiseOfEstimates) != true
        )
        {
            Add(search.FullySurveyed(unbuilt.Dequeue()), context.Cancellation);
            leader = entries.MinBy(entry => entry.Rank);
        }

        return leader is null ? null : (leader.Candidate, leader.Plan);
    }

    /// <summary>The best of each other method, order and circuit, cheapest first.</summary>
    public PlanSummary[] RunnersUp()
    {
        Entry leader = entries.MinBy(entry => entry.Rank)!;
        foreach (Candidate candidate in unbuilt.Where(IsQuickToBuild))
        {
            Add(candidate, CancellationToken.None);
        }

        return
        [
            .. entries
                .OrderBy(entry => (entry != leader, entry.Rank))
                .Select(entry => entry.Plan.Summary)
                .DistinctBy(plan => (plan.Method, plan.Order, plan.Circuit, plan.TrotterTerms is null))
                .Skip(1),
        ];
    }

    private static bool IsQuickToBuild(Candidate candidate) =>
        !candidate.Method.WeightsVary && candidate.Method.Formula.Rotations(1) <= MostGatesOfRunnerUp;

    private void Add(Candidate? candidate, CancellationToken cancellation)
    {
        try
        {
            if (candidate is not null)
            {
                var builder = new PlanBuilder(context.Workbench, context.Options.Budget, cancellation);
                entries.Add(new Entry(candidate, builder.Build(candidate)));
            }
        }
        catch (BudgetExceededException excess)
        {
            context.Limits.Add(excess.Message);
        }
    }

    private sealed record Entry(Candidate Candidate, BuiltPlan Plan)
    {
        // At equal cost a circuit with nothing random in it wins, and then the lowest order.
        public (double Excess, double LogCost, double Randomness, int Order) Rank
        {
            get
            {
                double logMu = Candidate.Figures.LogLcuOneNorm;
                double gates = Plan.Summary.Price(Candidate.Goal.Cost);
                double randomness = Plan.Circuits.IsSampled ? logMu : -1;
                return (Candidate.Excess, Candidate.LogCostOf(gates, logMu), randomness, Candidate.Choice.Order);
            }
        }
    }
}

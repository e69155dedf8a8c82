using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>Ranks finished candidates by the gates of their real circuits. Only the leader's sampler is kept.</summary>
internal sealed class Ranking(PauliSum hamiltonian)
{
    private readonly List<(PlanSummary Summary, (double Excess, double LogCost, double Randomness) Rank)> entries = [];

    public Candidate? Leader { get; private set; }

    public CircuitFamily? LeadingCircuits { get; private set; }

    /// <summary>The best of each method, order and circuit, cheapest first.</summary>
    public IEnumerable<PlanSummary> Summaries =>
        entries
            .Select(entry => entry.Summary)
            .DistinctBy(plan => (plan.Method, plan.Order, plan.Circuit, plan.TrotterTerms is null));

    public void Add(Candidate candidate)
    {
        CircuitFamily circuits = candidate.Circuits(hamiltonian);
        PlanSummary summary = candidate.Summary(circuits);
        double logMu = candidate.Figures.LogLcuOneNorm;

        // At equal cost a circuit with nothing random in it wins, whichever was tried first.
        double randomness = circuits.Compensation is null ? -1 : logMu;
        var rank = (
            candidate.Excess,
            candidate.LogCostOf(candidate.Goal.Gates(summary.Rotations, summary.Cnots), logMu),
            randomness
        );
        int place = entries.Count(entry => entry.Rank.CompareTo(rank) <= 0);
        entries.Insert(place, (summary, rank));
        if (place == 0)
        {
            Leader = candidate;
            LeadingCircuits = circuits;
        }
    }
}

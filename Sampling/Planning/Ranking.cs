using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>Ranks finished candidates by the gates of their real circuits. Only the leader's sampler is kept.</summary>
internal sealed class Ranking(int qubits)
{
    private readonly List<(PlanSummary Summary, (double Excess, double LogCost, double LogLcuOneNorm) Rank)> entries =
    [];
    private CircuitFamily? circuits;

    public Candidate? Leader { get; private set; }

    public void Add(Candidate candidate)
    {
        (Choice choice, double logMu) = (candidate.Choice, candidate.Figures.LogLcuOneNorm);
        CircuitFamily family = candidate.Circuits(qubits);
        (double rotations, double cnots, double toffolis) = GateCounter.Mean(family);
        var summary = new PlanSummary(
            choice.Method.Name,
            choice.Order,
            choice.Circuit,
            candidate.Figures.Degree,
            candidate.Step.Segments,
            Math.Exp(logMu),
            candidate.Figures.ErrorBound,
            qubits + family.Ancillas,
            rotations,
            cnots
        )
        {
            Ancillas = family.Ancillas,
            Toffolis = toffolis,
            SuccessProbability = candidate.Figures.SuccessProbability,
            TrotterTerms = (candidate.Method.Formula as SplitFormula)?.HalfStep.Length,
        };

        // At equal cost a circuit with nothing random in it wins, whichever was tried first.
        var rank = (
            candidate.Excess,
            candidate.Goal.LogCost(rotations, logMu),
            family.Compensation is null ? -1 : logMu
        );
        int place = entries.Count(entry => entry.Rank.CompareTo(rank) <= 0);
        entries.Insert(place, (summary, rank));
        if (place == 0)
        {
            (Leader, circuits) = (candidate, family);
        }
    }

    /// <summary>Null when nothing was added.</summary>
    public Plan? ToPlan(
        PauliSum hamiltonian,
        double time,
        PlanOptions options,
        IReadOnlyList<string> notes,
        bool reachedBudget
    ) =>
        circuits is null
            ? null
            : new Plan(
                hamiltonian,
                time,
                options,
                entries[0].Summary,
                circuits,
                [.. entries.Skip(1).Select(entry => entry.Summary)],
                notes,
                reachedBudget
            );
}

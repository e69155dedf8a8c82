using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>An algorithm whose cost can be compared with that of others. Immutable.</summary>
public abstract class Contender
{
    private protected Contender(string name, CostBasis basis)
    {
        Name = name;
        Basis = basis;
    }

    /// <summary>Every method at its best, and the baselines.</summary>
    public static IReadOnlyList<Contender> Standard => ContenderList.Standard;

    /// <summary>The planner's own choices, the methods at fixed orders, and the paper's closed forms.</summary>
    public static IReadOnlyList<Contender> Extra => ContenderList.Extra;

    public string Name { get; }

    public CostBasis Basis { get; }

    /// <summary>Whether it takes only open nearest-neighbour chains.</summary>
    internal bool NeedsChain { get; init; }

    /// <exception cref="InputException">No contender has this name.</exception>
    public static Contender Find(string name)
    {
        Contender[] all = [.. Standard, .. Extra];
        Contender? found = all.FirstOrDefault(contender => contender.Name == name);
        if (found is null)
        {
            string known = string.Join(", ", all.Select(contender => contender.Name));
            throw new InputException($"`contenders` has '{name}', which is unknown. Use some of {known}.");
        }

        return found;
    }

    public override string ToString() => Name;

    internal ComparisonRow Evaluate(ComparisonProblem problem, CancellationToken cancellation)
    {
        if (problem.Hamiltonian.IsDriven && !TakesDrives(problem))
        {
            const string Reason = "It needs a Hamiltonian that does not depend on time.";
            return ComparisonRow.Empty(this, RowStatus.NotApplicable, Reason);
        }

        if (NeedsChain && Chain.FirstTermOffBonds(problem.Hamiltonian.Terms) is not null)
        {
            return ComparisonRow.Empty(this, RowStatus.NotApplicable, "It needs an open nearest-neighbour chain.");
        }

        try
        {
            return FindCost(problem, cancellation);
        }
        catch (InputException refusal)
        {
            return ComparisonRow.Refused(this, refusal);
        }
    }

    private protected virtual bool TakesDrives(ComparisonProblem problem) => false;

    /// <exception cref="InputException">The planner refuses the problem.</exception>
    private protected abstract ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation);
}

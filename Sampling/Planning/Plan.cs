using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.Planning;

/// <summary>The circuits chosen for exp(−iHt), with their proven error and their cost. Immutable.</summary>
public sealed class Plan
{
    internal Plan(
        PlanSummary summary,
        CircuitFamily circuits,
        IReadOnlyList<PlanSummary> runnersUp,
        IReadOnlyList<string> notes,
        bool reachedBudget
    )
    {
        Summary = summary;
        Circuits = circuits;
        RunnersUp = runnersUp;
        Notes = notes;
        ReachedBudget = reachedBudget;
    }

    public PlanSummary Summary { get; }

    /// <summary>The best plan of each other method, order and circuit tried, cheapest first.</summary>
    public IReadOnlyList<PlanSummary> RunnersUp { get; }

    /// <summary>What the user should know about the choice, such as a budget that was reached.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal CircuitFamily Circuits { get; }

    /// <summary>Whether larger budgets might give a cheaper plan.</summary>
    internal bool ReachedBudget { get; }
}

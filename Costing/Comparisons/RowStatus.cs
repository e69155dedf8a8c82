namespace TrotterLcu.Costing.Comparisons;

/// <summary>Whether a row of a comparison has a cost, and if not, why.</summary>
public enum RowStatus
{
    Ok,

    /// <summary>There is a cost, but a larger budget might lower it.</summary>
    HeldBack,

    /// <summary>There is no cost, because the memory or work budget ran out.</summary>
    OverBudget,

    /// <summary>The algorithm does not take this kind of problem.</summary>
    NotApplicable,

    /// <summary>The algorithm cannot reach this accuracy or time, whatever the budgets.</summary>
    NoPlan,
}

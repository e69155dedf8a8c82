using TrotterLcu.Sampling;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>One contender's result for one problem.</summary>
public sealed class ComparisonRow
{
    private ComparisonRow(Contender contender, RowStatus status, Cost? cost, string? reason)
    {
        Contender = contender;
        Status = status;
        Cost = cost;
        Reason = reason;
    }

    public Contender Contender { get; }

    public RowStatus Status { get; }

    /// <summary>Null unless the status is <see cref="RowStatus.Ok"/> or <see cref="RowStatus.HeldBack"/>.</summary>
    public Cost? Cost { get; }

    /// <summary>Why there is no cost; null when there is one.</summary>
    public string? Reason { get; }

    internal static ComparisonRow Costed(Contender contender, Cost cost, bool heldBack = false) =>
        new(contender, heldBack ? RowStatus.HeldBack : RowStatus.Ok, cost, null);

    internal static ComparisonRow Empty(Contender contender, RowStatus status, string reason) =>
        new(contender, status, null, reason);

    internal static ComparisonRow Refused(Contender contender, InputException refusal) =>
        Empty(contender, refusal is BudgetExceededException ? RowStatus.OverBudget : RowStatus.NoPlan, refusal.Message);
}

namespace TrotterLcu.Host.Wording;

/// <summary>The options behind the names in the libraries' messages about plans.</summary>
internal static class PlanningFlags
{
    public static Dictionary<string, string> ByName { get; } =
        new()
        {
            ["Method"] = "--method",
            ["Order"] = "--order",
            ["Circuit"] = "--circuit",
            ["TargetError"] = "--epsilon",
            ["MaxLcuOneNorm"] = "--mu",
            ["Segments"] = "--segments",
            ["Degree"] = "--degree",
            ["TrotterTerms"] = "--trotter-terms",
            ["UsePaperBounds"] = "--bound paper",
            ["KeepTermOrder"] = "--term-order given",
            ["MinimizeTotal"] = "--optimize total",
            ["MemoryBudget"] = "--memory-budget",
            ["WorkBudget"] = "--work-budget",
            ["time"] = "--time",
            ["Cost"] = "--cost",
            ["Formula"] = "--formula",
        };
}

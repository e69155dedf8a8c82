namespace TrotterLcu.Host.Wording;

/// <summary>The options behind the names in the libraries' messages about costs.</summary>
internal static class CostingFlags
{
    public static Dictionary<string, string> ByName { get; } = new() { ["ErrorBudget"] = "--error-budget" };
}

namespace TrotterLcu.Host.Wording;

/// <summary>The options behind the names in the libraries' messages about costs and energies.</summary>
internal static class CostingFlags
{
    public static Dictionary<string, string> ByName { get; } =
        new()
        {
            ["ErrorBudget"] = "--error-budget",
            ["QubitModel"] = "--qubit-model",
            ["QecScheme"] = "--qec-scheme",
            ["Synthesis.Accuracy"] = "--synthesis-accuracy",
            ["contenders"] = "--rows",
            ["Overlap"] = "--overlap",
            ["Confidence"] = "--confidence",
            ["DominantEigenvalue"] = "--dry-run --exact",
            ["EnergyCost"] = "--dry-run",
            ["MaxShots"] = "--shots",
            ["MinimizeDepth"] = "--optimize depth",
        };
}

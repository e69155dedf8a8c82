namespace TrotterLcu.Host.Wording;

/// <summary>The options and commands behind the names in the libraries' messages about exports and jobs.</summary>
internal static class ExportFlags
{
    public static Dictionary<string, string> ByName { get; } =
        new()
        {
            ["Circuits"] = "--circuits",
            ["ShotsPerCircuit"] = "--shots-per-circuit",
            ["Profile"] = "--profile",
            ["Target"] = "--target",
            ["Noise"] = "--noise",
            ["RetryFailed"] = "--retry-failed",
            ["parameters"] = "--parameter",
            ["partial"] = "--partial",
            ["connectionString"] = "--connection-string",
            ["resourceId"] = "--resource-id",
            ["Exporter.Compile"] = "'trotter-lcu export --format qasm'",
            ["CountEstimator.Estimate"] = "'trotter-lcu tally --bit-zero right'",
            ["WorkspaceClient.Targets"] = "'azure targets'",
            ["WorkspaceClient.Status"] = "'azure status'",
        };
}

namespace TrotterLcu.Host.Wording;

/// <summary>The options behind the names in the libraries' messages about runs.</summary>
internal static class RunningFlags
{
    public static Dictionary<string, string> ByName { get; } =
        new()
        {
            ["Shots"] = "--shots",
            ["Precision"] = "--precision",
            ["Backend"] = "--backend",
            ["Readout"] = "--readout",
            ["Exact"] = "--exact",
            ["Threads"] = "--threads",
            ["Shard"] = "--shard",
            ["Observable"] = "--observable",
            ["Noise"] = "--noise",
            ["Trajectory"] = "--trajectory",
            ["Seed"] = "--seed",
        };
}

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The estimates at each time, and the seed that repeats them.</summary>
/// <param name="HoeffdingAccuracy">
/// The accuracy that the Hoeffding counts are for: the precision if one was set, else ε.
/// </param>
/// <param name="Notes">What the user should know about the plans and the estimates, each said once.</param>
public sealed record RunResult(
    ulong Seed,
    double HoeffdingAccuracy,
    IReadOnlyList<TimePoint> Points,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Whether shots, or whole times, are still missing. What is there is a valid estimate.</summary>
    public bool IsPartial { get; init; }

    /// <summary>
    /// What speaks against the estimates: circuits whose weights disagree with their plan, or rounding in single
    /// precision that nears a standard error.
    /// </summary>
    public IReadOnlyList<string> Warnings =>
        [.. WeightCheck.Warnings(Parts), .. RoundingCheck.Warnings(Parts, Backend)];

    private TimePoint[] Parts => [.. Points.SelectMany(point => point.Parts)];

    /// <summary>The recorded name of what took the shots, where that is known.</summary>
    internal string? Backend { get; init; }
}

using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>What a run is busy with.</summary>
public enum RunStage
{
    Planning,

    /// <summary>Finding the true values.</summary>
    ExactEvolution,

    /// <summary>Finding the limit of infinitely many shots, or the values without compensation.</summary>
    MeanEvolution,

    /// <summary>Taking shots.</summary>
    Sampling,

    Finished,
}

/// <summary>Where a run stands. It is reported before each stage, and after each batch of shots.</summary>
public sealed class RunProgress
{
    internal RunProgress(RunStage stage, double time, double share, PlanSummary? plan, double? secondsLeft)
    {
        Stage = stage;
        Time = time;
        Share = share;
        Plan = plan;
        SecondsLeft = secondsLeft;
    }

    public RunStage Stage { get; }

    /// <summary>The evolution time that is being worked on.</summary>
    public double Time { get; }

    /// <summary>
    /// How much of the whole run is done, from 0 to 1. It falls when a precision turns out to need more shots.
    /// </summary>
    public double Share { get; }

    /// <summary>The plan for <see cref="Time"/> while its shots are taken; otherwise null.</summary>
    public PlanSummary? Plan { get; }

    /// <summary>A rough estimate for the rest of the run, or null when there is none.</summary>
    public double? SecondsLeft { get; }
}

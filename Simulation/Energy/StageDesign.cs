using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Energy;

/// <summary>The figures on which a stage's bound rests. They stay as they are once the stage has a shot.</summary>
internal sealed record StageDesign(PlanSummary Plan, long ShotsPerPart, double FailureChance)
{
    /// <summary>The phase can be too large or too small, and each takes half of the chance.</summary>
    public ShotNoise Noise => new(Plan, ShotsPerPart, FailureChance / 2);

    /// <summary>A bound in the complex plane, since every cos φ · X + sin φ · Y has the norm 1.</summary>
    public double Bias => Plan.BiasBound(1);

    /// <summary>The shots for each part that keep a plan's bias and noise within a distance.</summary>
    public static double ShotsNeeded(PlanSummary plan, double margin, double failureChance) =>
        Math.Ceiling(
            ShotNoise.Overhead(plan) * ShotNoise.ShotsAtNoOverhead(margin - plan.BiasBound(1), failureChance / 2)
        );

    /// <summary>What these shots for each part prove. They and the bias may differ from the design's own.</summary>
    public StageBound Bound(double time, double overlap, long shots, double bias)
    {
        ShotNoise noise = Noise with { Shots = shots };
        double angle = PhaseWindow.Angle(overlap, bias + noise.Distance(FailureChance / 2));
        return new StageBound(time, bias, noise, angle / time);
    }

    /// <summary>The design that gives another plan this one's bound.</summary>
    public StageDesign For(PlanSummary other) =>
        new(other, (long)ShotsNeeded(other, Bias + Noise.Distance(FailureChance / 2), FailureChance), FailureChance);
}

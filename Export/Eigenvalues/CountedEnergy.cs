using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Eigenvalues;

/// <summary>
/// What an <see cref="EnergyResult"/> says, from the counts of exported stages. No bound covers a device's noise.
/// Immutable.
/// </summary>
public sealed class CountedEnergy
{
    // The stages are designed to meet the condition for the right candidate exactly.
    private const double Rounding = 1e-9;

    /// <exception cref="InputException">The first stage has too few shots.</exception>
    internal CountedEnergy(EnergyDesign design, StageDesign[] planned, TimePoint[] points)
    {
        List<PhaseChain.Measured> stages = [];
        double radius = design.Radius;
        foreach ((StageDesign stage, TimePoint point) in planned.Zip(points))
        {
            // A wide bound may no longer tell which of the phase's candidates is the energy.
            StageBound bound = BoundOf(stage, point, design.Overlap);
            if (!(point.Time * (radius + bound.ErrorBound) <= Math.PI + Rounding))
            {
                break;
            }

            stages.Add(new PhaseChain.Measured(bound, PhaseChain.AmplitudeOf(point)));
            radius = bound.ErrorBound;
        }

        InputException.ThrowUnless(
            stages.Count > 0,
            $"The first stage, at t = {points[0].Time}, has too few sampled shots to bound the energy."
        );
        var chain = new PhaseChain(design, stages, WeightCheck.Warnings(points.Take(stages.Count)));
        Stages =
        [
            .. stages.Select((done, k) => (done.Bound.Time, done.Amplitude, chain.Estimates[k], done.Bound.ErrorBound)),
        ];
        Overlap = design.Overlap;
        Confidence = chain.IsRefuted ? null : design.Confidence;
        ConfidenceIsProven = !chain.IsRefuted && !planned.Any(stage => stage.Plan.OverheadIsEstimated);
        IsPartial = stages.Count < planned.Length;
        Warnings = chain.Warnings;
    }

    public double Estimate => Stages[^1].Estimate;

    /// <summary>Holds with the confidence, if the start state has the overlap.</summary>
    public double ErrorBound => Stages[^1].ErrorBound;

    /// <summary>The weight that the start state was assumed to have on one eigenvalue.</summary>
    public double Overlap { get; }

    /// <summary>Null when the data speak against what the bound assumes.</summary>
    public double? Confidence { get; }

    /// <inheritdoc cref="EnergyPlan.ConfidenceIsProven"/>
    public bool ConfidenceIsProven { get; }

    /// <summary>Whether later stages were left out for want of shots. The estimate is valid, with its bound.</summary>
    public bool IsPartial { get; }

    /// <summary>The stages that were used, the shortest first.</summary>
    public IReadOnlyList<(double Time, Complex Amplitude, double Estimate, double ErrorBound)> Stages { get; }

    /// <inheritdoc cref="EnergyResult.Warnings"/>
    public IReadOnlyList<string> Warnings { get; }

    private static StageBound BoundOf(StageDesign stage, TimePoint point, double overlap)
    {
        double Missing(int part) => Math.Max(0, point.Observables[part].BiasBound - stage.Bias);
        double bias = stage.Bias + double.Hypot(Missing(0), Missing(1));
        return stage.Bound(point.Time, overlap, point.Samples.Min(samples => samples.Shots), bias);
    }
}

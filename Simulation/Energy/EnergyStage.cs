using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Energy;

/// <summary>One time at which phase estimation measures ⟨ψ|exp(−iHt)|ψ⟩. Immutable.</summary>
public sealed class EnergyStage
{
    // Two plans can bias the two parts in two directions. This many more shots make up for it; see docs/energy.md.
    private const double MoreShotsForTwoPlans = 1.25;

    /// <param name="isMixed">
    /// Whether the design's plan took some of the shots, and <paramref name="plan"/> takes the rest. Its μ must then be
    /// no larger.
    /// </param>
    internal EnergyStage(Plan plan, StageDesign design, double overlap, bool isMixed = false)
    {
        Plan = plan;
        Design = design;
        IsMixed = isMixed;
        ShotsPerPart = isMixed ? (long)Math.Ceiling(MoreShotsForTwoPlans * design.ShotsPerPart) : design.ShotsPerPart;
        double bias = isMixed ? Math.Sqrt(2) * Math.Max(design.Bias, plan.Summary.BiasBound(1)) : design.Bias;
        Bound = design.Bound(plan.Time, overlap, ShotsPerPart, bias);
    }

    public double Time => Plan.Time;

    /// <summary>The circuits of <see cref="EnergyPlan.Problem"/> for this time.</summary>
    public Plan Plan { get; }

    /// <summary>All shots: half for the amplitude's real part, and half for its imaginary part.</summary>
    public long Shots => 2 * ShotsPerPart;

    /// <summary>The bound on the energy's error once this stage is done.</summary>
    public double ErrorBound => Bound.ErrorBound;

    internal StageDesign Design { get; }

    internal bool IsMixed { get; }

    internal long ShotsPerPart { get; }

    internal StageBound Bound { get; }

    /// <summary>What the estimator is to do. Values are damped relative to the design's μ².</summary>
    internal TimeShots ToShots()
    {
        double ratio = Math.Pow(Plan.Summary.LcuOneNorm / Design.Plan.LcuOneNorm, 2);
        return new TimeShots(ShotsPerPart, value => Bound.Noise.Damped(ratio * value) / ratio);
    }
}

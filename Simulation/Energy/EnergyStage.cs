using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Energy;

/// <summary>One time at which phase estimation measures ⟨ψ|exp(−iHt)|ψ⟩. Immutable.</summary>
public sealed class EnergyStage
{
    internal EnergyStage(Plan plan, long shotsPerPart, double failureChance, double overlap)
    {
        Plan = plan;
        ShotsPerPart = shotsPerPart;
        FailureChance = failureChance;

        // The phase can be too large or too small, and each takes half of the chance.
        Noise = new ShotNoise(plan.Summary, shotsPerPart, failureChance / 2);
        Angle = PhaseWindow.Angle(overlap, Bias + Noise.Distance(failureChance / 2));
    }

    public double Time => Plan.Time;

    /// <summary>The circuits of <see cref="EnergyPlan.Problem"/> for this time.</summary>
    public Plan Plan { get; }

    /// <summary>All shots: half for the amplitude's real part, and half for its imaginary part.</summary>
    public long Shots => 2 * ShotsPerPart;

    /// <summary>The bound on the energy's error once this stage is done.</summary>
    public double ErrorBound => Angle / Time;

    internal long ShotsPerPart { get; }

    internal double FailureChance { get; }

    internal ShotNoise Noise { get; }

    /// <summary>α, the bound on the error of the amplitude's phase.</summary>
    internal double Angle { get; }

    /// <summary>A bound in the complex plane, since every cos φ · X + sin φ · Y has the norm 1.</summary>
    internal double Bias => Plan.Summary.BiasBound(1);
}

using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// How a stage's shots become an amplitude, and how far that can stray from its mean along one fixed direction of the
/// complex plane. The real and the imaginary part have the same number of independent shots.
/// </summary>
/// <remarks>
/// With fixed weights a shot is at most μ² in size, and Hoeffding's inequality bounds the plain mean. Weights that vary
/// have no such limit. Catoni's estimator then damps large values, and needs only their mean square. docs/energy.md has
/// both proofs.
/// </remarks>
internal sealed record ShotNoise
{
    /// <summary>
    /// The factor on the shots when weights vary. A direction takes in both parts, which gives the √2.
    /// </summary>
    public static readonly double CostOfVaryingWeights = Math.Sqrt(2) * WeightCheck.Allowance;

    private readonly double shotWeight;
    private readonly bool weightsVary;

    // Catoni's scale, for values relative to μ². It is the best one for the stage's own failure chance.
    private readonly double scale;

    /// <param name="chance">For one direction.</param>
    public ShotNoise(PlanSummary plan, long shots, double chance)
    {
        shotWeight = plan.LcuOneNorm * plan.LcuOneNorm;
        weightsVary = plan.OverheadIsEstimated;
        Shots = shots;
        scale = Math.Sqrt(-2 * Math.Log(chance) / (CostOfVaryingWeights * shots));
    }

    /// <summary>For each part. It may be raised afterwards, and the damping then stays as it was.</summary>
    public long Shots { get; init; }

    /// <summary>
    /// The shots for each part that keep the noise below a distance, except with this chance, when μ = 1.
    /// </summary>
    public static double ShotsAtNoOverhead(double distance, double chance) =>
        -2 * Math.Log(chance) / (distance * distance);

    /// <summary>The factor on those shots that a plan takes.</summary>
    public static double Overhead(PlanSummary plan) =>
        plan.ShotOverhead * (plan.OverheadIsEstimated ? CostOfVaryingWeights : 1);

    /// <summary>The distance that the noise reaches with at most this chance.</summary>
    public double Distance(double chance)
    {
        double exponent = -Math.Log(chance);
        if (weightsVary)
        {
            return shotWeight * ((CostOfVaryingWeights * scale / 2) + (exponent / (scale * Shots)));
        }

        return shotWeight * Math.Sqrt(2 * exponent / Shots);
    }

    /// <summary>What is tallied for a shot's value. Both are relative to μ².</summary>
    public double Damped(double value) => weightsVary ? Damped(value, scale) : value;

    /// <summary>Catoni's ψ(scale · value)/scale.</summary>
    public static double Damped(double value, double scale)
    {
        double size = scale * Math.Abs(value);
        double damped = Math.Log(1 + size + (size * size / 2));
        return Math.CopySign(damped / scale, value);
    }
}

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>How sharp and how sure a spectrum is to be.</summary>
public sealed record SpectrumOptions
{
    /// <summary>σ, the standard deviation of each line's Gaussian peak, in the units of H.</summary>
    public double Resolution { get; init; } = 0.05;

    /// <summary>
    /// The shots for each group of terms, over all times together. The amplitude's real and imaginary parts are two
    /// groups.
    /// </summary>
    public long Shots { get; init; } = RunOptions.DefaultShots;

    /// <summary>The least chance that all the proven statements hold together.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>
    /// The method, order, circuit, cap on μ and budgets of every time. The spectrum sets
    /// <see cref="PlanOptions.TargetError"/> and <see cref="PlanOptions.MinimizeTotal"/> itself.
    /// </summary>
    public PlanOptions Planning { get; init; } = new();

    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(Planning);
        InputException.ThrowUnless(
            double.IsFinite(Resolution) && Resolution > 0,
            $"`Resolution` is {Resolution}, but must be finite and above zero, for example 0.05."
        );
        InputException.ThrowUnless(
            Confidence is > 0 and < 1,
            $"`Confidence` is {Confidence}, but must lie between 0 and 1, for example 0.95."
        );
        InputException.ThrowUnless(
            Planning.Segments is null,
            $"`Segments` cannot be forced, because a spectrum has many times."
        );
        new RunOptions { Shots = Shots }.Check();
    }
}

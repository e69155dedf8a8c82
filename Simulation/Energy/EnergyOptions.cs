using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>What phase estimation is asked for, and what it may assume.</summary>
public sealed record EnergyOptions
{
    /// <summary>The cap on the error bound, in the units of H. The default is chemical accuracy in hartrees.</summary>
    public double Precision { get; init; } = 0.0016;

    /// <summary>
    /// p, the weight |⟨E|ψ⟩|² that the start state is known to have at least on one eigenvalue. That eigenvalue is the
    /// one found. It must be above 0.536, and at most 1.
    /// </summary>
    public double Overlap { get; init; } = 0.75;

    /// <summary>The least chance that the estimate is within its bound.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>
    /// Seeks the shallowest deepest circuit within <see cref="MaxShots"/>, in place of the least total cost.
    /// </summary>
    public bool MinimizeDepth { get; init; }

    /// <summary>
    /// With <see cref="MinimizeDepth"/>, the most shots for each part of a stage's amplitude. Null is 10,000.
    /// </summary>
    public long? MaxShots { get; init; }

    /// <summary>
    /// The method, order, circuit, cap on μ and budgets of every stage. Phase estimation sets
    /// <see cref="PlanOptions.TargetError"/> and <see cref="PlanOptions.MinimizeTotal"/> itself.
    /// </summary>
    public PlanOptions Planning { get; init; } = new();

    internal long ShotLimit => MaxShots ?? 10_000;

    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(Planning);
        InputException.ThrowUnless(
            double.IsFinite(Precision) && Precision > 0,
            $"`Precision` is {Precision}, but must be finite and above zero, for example 0.0016."
        );
        if (Overlap is not (> PhaseWindow.LeastOverlap and <= 1))
        {
            throw new InputException(
                Invariant($"`Overlap` is {Overlap}, but must be above {PhaseWindow.LeastOverlap} and at most 1. ")
                    + "With less weight, the other eigenvalues can mislead a stage. "
                    + "A start state of several determinants may have more, and 'trotter-lcu spectrum' needs none."
            );
        }

        InputException.ThrowUnless(
            Confidence is > 0 and < 1,
            $"`Confidence` is {Confidence}, but must lie between 0 and 1, for example 0.95."
        );
        InputException.ThrowUnless(
            MaxShots is null || MinimizeDepth,
            $"`MaxShots` needs `MinimizeDepth`. Otherwise the shots are chosen for the least total cost."
        );
        InputException.ThrowUnless(MaxShots is null or >= 1, $"`MaxShots` is {MaxShots}, but must be at least 1.");
        InputException.ThrowUnless(
            Planning.Segments is null,
            $"`Segments` cannot be forced, because each stage has its own time."
        );
    }
}

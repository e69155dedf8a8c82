using System.Globalization;
using System.Numerics;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The eigenvalue on which the start state has the assumed weight. It need not be the lowest. Immutable.
/// </summary>
public sealed class EnergyResult
{
    // The chance that a true overlap is called disproved by an amplitude's size, over all stages together.
    private const double FalseAlarmChance = 0.01;

    /// <param name="amplitudes">Of the plan's first stages, or of all; at least one.</param>
    internal EnergyResult(EnergyPlan plan, IReadOnlyList<Complex> amplitudes)
    {
        List<StageResult> stages = [];
        List<string> warnings = [];
        EnergyRange known = plan.FirstGuess;
        foreach ((EnergyStage stage, Complex amplitude) in plan.Stages.Zip(amplitudes))
        {
            // The phase −Et gives E up to multiples of 2π/t, and the candidate nearest to the last estimate is kept.
            double turn = Math.IEEERemainder(-amplitude.Phase - (known.Centre * stage.Time), 2 * Math.PI);
            double shift = turn / stage.Time;
            if (Math.Abs(shift) > known.Radius + stage.ErrorBound && warnings.Count == 0)
            {
                warnings.Add(Contradiction(stage, plan.Options));
            }

            known = new EnergyRange(known.Centre + shift, stage.ErrorBound);
            stages.Add(new StageResult(stage, amplitude, known.Centre));
        }

        double MostOverlap(StageResult result) => LargestOverlap(result, FalseAlarmChance / plan.Stages.Count);
        StageResult weakest = stages.MinBy(MostOverlap)!;
        if (MostOverlap(weakest) < plan.Options.Overlap)
        {
            warnings = [TooSmall(weakest, MostOverlap(weakest), plan.Options)];
        }

        Stages = stages;
        Warnings = warnings;
        IsPartial = stages.Count < plan.Stages.Count;
    }

    public double Estimate => Stages[^1].Estimate;

    /// <summary>Holds with the plan's confidence, if the start state has the plan's overlap.</summary>
    public double ErrorBound => Stages[^1].Stage.ErrorBound;

    /// <summary>The stages that are done, the shortest first.</summary>
    public IReadOnlyList<StageResult> Stages { get; }

    /// <summary>
    /// Whether later stages are missing. The estimate is then valid, with a larger bound than was asked for.
    /// </summary>
    public bool IsPartial { get; }

    /// <summary>
    /// How the data speak against the assumed overlap, if they do. Having none does not prove the overlap.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    // A weight p keeps the amplitude's component along exp(−iEt) at 2p − 1 or more.
    private static double LargestOverlap(StageResult result, double chance)
    {
        double largestSize = result.Amplitude.Magnitude + result.Stage.Bias + result.Stage.Noise.Distance(chance);
        return (1 + largestSize) / 2;
    }

    private static string TooSmall(StageResult result, double mostOverlap, EnergyOptions options)
    {
        double shown = Math.Ceiling(1000 * mostOverlap) / 1000;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"The data disprove `Overlap` {options.Overlap}, so the error bound does not hold. "
                + $"The amplitude at t = {result.Stage.Time:G6} has the size {result.Amplitude.Magnitude:F2}, "
                + $"which allows an overlap of at most {shown}. Use a lower overlap or a better start state."
        );
    }

    private static string Contradiction(EnergyStage stage, EnergyOptions options) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"The stage at t = {stage.Time:G6} contradicts what was known before it, "
                + $"so the error bound does not hold. Either the start state lacks `Overlap` {options.Overlap}, "
                + $"or this is one of the runs that `Confidence` {options.Confidence} allows to fail."
        );
}

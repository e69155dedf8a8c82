using System.Globalization;
using System.Numerics;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The eigenvalue on which the start state has the assumed weight. It need not be the lowest. Immutable.
/// </summary>
public sealed class EnergyResult
{
    // The chance of a false alarm from the amplitudes' sizes, over all stages together: too small, and again too large.
    private const double FalseAlarmChance = 0.01;

    // Noise of some length reaches cos(π/8) times as far along one of eight evenly spread directions.
    private const int Directions = 8;

    /// <param name="amplitudes">Of the plan's first stages, or of all; at least one.</param>
    /// <param name="aboutWeights">What the check of the circuits' weights has found.</param>
    /// <param name="meanEnergy">That of the start state, if it is known.</param>
    internal EnergyResult(
        EnergyPlan plan,
        IReadOnlyList<Complex> amplitudes,
        IReadOnlyList<string> aboutWeights,
        double? meanEnergy
    )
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

        double chance = FalseAlarmChance / plan.Stages.Count;
        StageResult weakest = stages.MinBy(result => LargestOverlap(result, chance))!;
        if (LargestOverlap(weakest, chance) < plan.Options.Overlap)
        {
            warnings = [TooSmall(weakest, LargestOverlap(weakest, chance), plan.Options)];
        }

        warnings.AddRange(stages.Where(result => ExceedsOne(result, chance)).Take(1).Select(TooLarge));
        warnings.InsertRange(0, aboutWeights);
        Stages = stages;
        IsRefuted = warnings.Count > 0;
        if (meanEnergy is double mean && Estimate - ErrorBound > mean)
        {
            warnings.Add(AboveMean(mean));
        }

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
    /// Whether the data speak against what the bound assumes: the overlap, or the circuits' weights. The bound then has
    /// no confidence. False does not prove the overlap.
    /// </summary>
    public bool IsRefuted { get; }

    /// <summary>How the data refute the bound, if they do, and whether they show a lower eigenvalue.</summary>
    public IReadOnlyList<string> Warnings { get; }

    // A weight p keeps the amplitude's component along exp(−iEt) at 2p − 1 or more.
    private static double LargestOverlap(StageResult result, double chance)
    {
        double largestSize = result.Amplitude.Magnitude + result.Stage.Bias + result.Stage.Noise.Distance(chance);
        return (1 + largestSize) / 2;
    }

    private static bool ExceedsOne(StageResult result, double chance)
    {
        double noise = result.Stage.Noise.Distance(chance / Directions) / Math.Cos(Math.PI / Directions);
        return result.Amplitude.Magnitude > 1 + result.Stage.Bias + noise;
    }

    private static string TooLarge(StageResult result) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"The amplitude at t = {result.Stage.Time:G6} has the size {result.Amplitude.Magnitude:G3}, "
                + $"which exceeds 1 by more than bias and noise can explain. "
                + $"The circuits or the backend are not as planned, so the error bound does not hold."
        );

    private static string AboveMean(double mean) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"The estimate lies above the start state's mean energy, {mean:G12}, so it is not the ground-state energy. "
                + $"Either the state has most of its weight on an excited level, or it lacks the assumed `Overlap`."
        );

    private static string TooSmall(StageResult result, double mostOverlap, EnergyOptions options)
    {
        double shown = Math.Ceiling(1000 * mostOverlap) / 1000;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"The data disprove `Overlap` {options.Overlap}, so the error bound does not hold. "
                + $"The amplitude at t = {result.Stage.Time:G6} has the size {result.Amplitude.Magnitude:F2}, "
                + $"which allows an overlap of at most {shown}. Use a lower overlap or a better start state, "
                + $"or 'trotter-lcu spectrum', which needs no overlap."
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

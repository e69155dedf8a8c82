using System.Numerics;
using TrotterLcu.Simulation.Estimation;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Turns the amplitudes of phase estimation's stages into an energy, and finds what speaks against it. The shots may
/// be a run's, or counts from elsewhere.
/// </summary>
internal sealed class PhaseChain
{
    // The chance of a false alarm from the amplitudes' sizes, over all stages together: too small, and again too large.
    private const double FalseAlarmChance = 0.01;

    // Noise of some length reaches cos(π/8) times as far along one of eight evenly spread directions.
    private const int Directions = 8;

    /// <param name="stages">The design's first stages, or all; at least one.</param>
    /// <param name="aboutShots">What the checks of the circuits' weights and of rounding have found.</param>
    public PhaseChain(EnergyDesign design, IReadOnlyList<Measured> stages, IReadOnlyList<string> aboutShots)
    {
        List<double> estimates = [];
        List<string> warnings = [];
        var known = new EnergyRange(design.Centre, design.Radius);
        foreach ((StageBound stage, Complex amplitude) in stages)
        {
            // The phase −Et gives E up to multiples of 2π/t, and the candidate nearest to the last estimate is kept.
            double turn = Math.IEEERemainder(-amplitude.Phase - (known.Centre * stage.Time), 2 * Math.PI);
            double shift = turn / stage.Time;
            if (Math.Abs(shift) > known.Radius + stage.ErrorBound && warnings.Count == 0)
            {
                warnings.Add(Contradiction(stage, design));
            }

            known = new EnergyRange(known.Centre + shift, stage.ErrorBound);
            estimates.Add(known.Centre);
        }

        double chance = FalseAlarmChance / design.Stages.Length;
        Measured weakest = stages.MinBy(stage => LargestOverlap(stage, chance));
        if (LargestOverlap(weakest, chance) < design.Overlap)
        {
            warnings = [TooSmall(weakest, LargestOverlap(weakest, chance), design)];
        }

        warnings.AddRange(stages.Where(stage => ExceedsOne(stage, chance)).Take(1).Select(TooLarge));
        warnings.InsertRange(0, aboutShots);
        IsRefuted = warnings.Count > 0;
        if (design.Mean is double mean && known.Centre - known.Radius > mean)
        {
            warnings.Add(AboveMean(mean));
        }

        Estimates = estimates;
        Warnings = warnings;
    }

    /// <summary>The energy after each stage.</summary>
    public IReadOnlyList<double> Estimates { get; }

    public bool IsRefuted { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The amplitude of a point that measured its two parts.</summary>
    public static Complex AmplitudeOf(TimePoint point) =>
        new(point.Samples[0].Estimate(point.Plan.LcuOneNorm), point.Samples[1].Estimate(point.Plan.LcuOneNorm));

    // A weight p keeps the amplitude's component along exp(−iEt) at 2p − 1 or more.
    private static double LargestOverlap(Measured stage, double chance)
    {
        double largestSize = stage.Amplitude.Magnitude + stage.Bound.Bias + stage.Bound.Noise.Distance(chance);
        return (1 + largestSize) / 2;
    }

    private static bool ExceedsOne(Measured stage, double chance)
    {
        double noise = stage.Bound.Noise.Distance(chance / Directions) / Math.Cos(Math.PI / Directions);
        return stage.Amplitude.Magnitude > 1 + stage.Bound.Bias + noise;
    }

    private static string TooLarge(Measured stage) =>
        Invariant($"The amplitude at t = {stage.Bound.Time:G6} has the size {stage.Amplitude.Magnitude:G3}, ")
        + "which exceeds 1 by more than bias and noise can explain. "
        + "The circuits or the backend are not as planned, so the error bound does not hold.";

    private static string AboveMean(double mean) =>
        Invariant($"The estimate lies above the start state's mean energy, {mean:G12}, ")
        + "so it is not the ground-state energy. "
        + "Either the state has most of its weight on an excited level, or it lacks the assumed `Overlap`.";

    private static string TooSmall(Measured stage, double mostOverlap, EnergyDesign design)
    {
        double shown = Math.Ceiling(1000 * mostOverlap) / 1000;
        return Invariant($"The data disprove `Overlap` {design.Overlap}, so the error bound does not hold. ")
            + Invariant($"The amplitude at t = {stage.Bound.Time:G6} has the size {stage.Amplitude.Magnitude:F2}, ")
            + Invariant($"which allows an overlap of at most {shown}. Use a lower overlap or a better start state, ")
            + "or 'trotter-lcu spectrum', which needs no overlap.";
    }

    private static string Contradiction(StageBound stage, EnergyDesign design) =>
        Invariant($"The stage at t = {stage.Time:G6} contradicts what was known before it, ")
        + Invariant($"so the error bound does not hold. Either the start state lacks `Overlap` {design.Overlap}, ")
        + Invariant($"or this is one of the runs that `Confidence` {design.Confidence} allows to fail. ")
        + "'trotter-lcu spectrum' needs no overlap.";

    internal readonly record struct Measured(StageBound Bound, Complex Amplitude);
}

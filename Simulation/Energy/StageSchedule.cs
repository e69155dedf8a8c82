using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Chooses the stages' times, angles and failure chances, and the ε and μ to plan them with. It works from a model of a
/// circuit's cost, so that each stage is planned only once. The model affects the cost alone, never the bound.
/// </summary>
/// <param name="radius">How far the eigenvalue can be from the first guess.</param>
internal sealed class StageSchedule(EnergyOptions options, double radius)
{
    // The model: a circuit's gates grow as t^1.25, and fall as the fourth root of ln μ.
    private const double TimeExponent = 1.25;
    private const double LogMuExponent = TimeExponent - 1;

    // The bias takes this share of the smallest margin. That is within 11% of the least cost both for fourth-order
    // Trotter, which would take a ninth, and for a compensated method, which would take almost nothing.
    private const double BiasShare = 0.05;

    // With the least depth, the last stage takes nearly all the shots, and so nearly all the failure chance.
    private const double LastShareOfFailures = 0.9;
    private const double DefaultMuCap = 2;
    private const double MuStep = 0.01;
    private const int AnglesTried = 200;

    // Cheap stages take more shots than their phase needs, for the check of the overlap. Each may cost this share of
    // the last stage. The first may cost more, because a poor start state shows in it most surely.
    private const double CheckShare = 0.02;
    private const double FirstCheckShare = 0.5;
    private const double MostCheckShots = 500;

    private double FailureChance => 1 - options.Confidence;

    public StageTarget[] ForLeastTotal()
    {
        // A narrower last window shortens every circuit, but takes more shots.
        double narrowest = PhaseWindow.Angle(options.Overlap, margin: 0);
        const double Widest = Math.PI / 2;
        IEnumerable<StageTarget[]> schedules = Enumerable
            .Range(1, AnglesTried - 1)
            .Select(step => narrowest + ((Widest - narrowest) * step / AnglesTried))
            .Select(lastAngle => ShareFailures(EndingWith(lastAngle), FailureChance));
        return WithCheckShots(schedules.MinBy(stages => stages.Sum(stage => Gates(stage) * Shots(stage)))!);
    }

    /// <param name="overhead">The factor on the shots that the last stage's plan will have.</param>
    /// <exception cref="InputException">The shots allowed are too few.</exception>
    public StageTarget[] ForLeastDepth(double overhead)
    {
        double lastAngle = NarrowestAngle(overhead);
        if (double.IsNaN(lastAngle))
        {
            throw TooFewShots();
        }

        StageTarget[] stages = EndingWith(lastAngle);
        StageTarget[] earlier = ShareFailures(stages[..^1], (1 - LastShareOfFailures) * FailureChance);
        return WithCheckShots([.. earlier, stages[^1] with { FailureChance = LastShareOfFailures * FailureChance }]);
    }

    /// <summary>
    /// The cap on μ that gives the least depth. A larger μ shortens the steps' count, but blurs the phase.
    /// </summary>
    /// <exception cref="InputException">The shots allowed are too few.</exception>
    public double MuForLeastDepth()
    {
        double cap = options.Planning.MaxLcuOneNorm ?? DefaultMuCap;
        IEnumerable<double> steps = Enumerable
            .Range(1, (int)((DefaultMuCap - 1) / MuStep))
            .Select(step => Math.Min(cap, Math.Round(1 + (step * MuStep), 2)));
        double[] usable = [.. steps.Where(mu => !double.IsNaN(NarrowestAngle(Math.Pow(mu, 4))))];
        if (usable.Length == 0)
        {
            throw TooFewShots();
        }

        return usable.MinBy(mu =>
            Math.Pow(NarrowestAngle(Math.Pow(mu, 4)), TimeExponent) / Math.Pow(Math.Log(mu), LogMuExponent)
        );
    }

    /// <summary>The ε for every stage, so that one <see cref="Planner"/> serves them all.</summary>
    public double TargetError(StageTarget[] stages)
    {
        // The bias is at most (1 + ε)² − 1.
        double bias = BiasShare * stages.Min(Margin);
        double epsilon = bias / (1 + Math.Sqrt(1 + bias));
        return Digits(epsilon, 2, Math.Floor);
    }

    public InputException TooFewShots() =>
        new(
            Invariant($"{options.ShotLimit} shots are too few for `Overlap` {options.Overlap} at ")
                + Invariant($"`Confidence` {options.Confidence}. Raise `MaxShots`.")
        );

    // Short numbers can be typed again, to export a stage.
    private static double Digits(double value, int digits, Func<double, double> round)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits);
        string text = (round(value / unit) * unit).ToString($"G{digits}", CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    // Relative to a stage of the time 1/precision, so that the power cannot overflow.
    private double Gates(StageTarget stage) => Math.Pow(stage.Time * options.Precision, TimeExponent);

    private double Margin(StageTarget stage) => PhaseWindow.Margin(options.Overlap, stage.Angle);

    private double Shots(StageTarget stage) => ShotNoise.ShotsAtNoOverhead(Margin(stage), stage.FailureChance / 2);

    // NaN when the shots are too few for any window.
    private double NarrowestAngle(double overhead)
    {
        double shots = options.ShotLimit / overhead;
        double noise = Math.Sqrt(ShotNoise.ShotsAtNoOverhead(1, LastShareOfFailures * FailureChance / 2) / shots);
        return PhaseWindow.Angle(options.Overlap, noise / (1 - BiasShare));
    }

    // Adds earlier stages until the first guess is enough to pick the right candidate. Returns the shortest first.
    private StageTarget[] EndingWith(double lastAngle)
    {
        static StageTarget Stage(double leastTime, double angle) => new(Digits(leastTime, 4, Math.Ceiling), angle, 0);

        var stages = new Stack<StageTarget>([Stage(lastAngle / options.Precision, lastAngle)]);
        while (stages.Peek() is StageTarget first && (first.Time * radius) + first.Angle >= Math.PI)
        {
            // A stage picks the right candidate if its own error and the earlier one, grown with the time, add up to
            // at most π. So the time doubles, and can grow by more before a narrow last window.
            double growth = (Math.PI - first.Angle) / PhaseWindow.DoublingAngle;
            stages.Push(Stage(first.Time / growth, PhaseWindow.DoublingAngle));
        }

        return [.. stages];
    }

    // A stage costs its weight times ln(1/chance), and the sum of those is least for chances in proportion
    // to the weights.
    private StageTarget[] ShareFailures(StageTarget[] stages, double failureChance)
    {
        double Weight(StageTarget stage) => Gates(stage) / Math.Pow(Margin(stage), 2);
        double total = stages.Sum(Weight);
        return [.. stages.Select(stage => stage with { FailureChance = failureChance * Weight(stage) / total })];
    }

    private StageTarget[] WithCheckShots(StageTarget[] stages)
    {
        double lastCost = Gates(stages[^1]) * Shots(stages[^1]);
        for (int index = 0; index < stages.Length; index++)
        {
            double share = index == 0 ? FirstCheckShare : CheckShare;
            double affordable = share * lastCost / Gates(stages[index]);
            stages[index] = stages[index] with
            {
                CheckShots = Math.Min(MostCheckShots, affordable),
                CheckShare = share,
            };
        }

        return stages;
    }
}

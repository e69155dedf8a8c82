using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Searches;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Cuts the plan for a series' last time into legs. Each leg gets the share of ε and ln μ that it has of the time.
/// </summary>
internal sealed class TrajectoryLegs(Workbench workbench, PlanOptions options, CancellationToken cancellation)
{
    // Legs that differ by less than this share of the whole time differ only by the rounding of the times.
    private const double Rounding = 1e-15;

    private readonly PlanBuilder builder = new(workbench, options.Budget, cancellation);

    /// <exception cref="InputException">The times do not lead away from zero in one direction.</exception>
    public static void Check(IReadOnlyList<double> times)
    {
        if (times.Count == 0)
        {
            throw new InputException("A trajectory needs at least one time.");
        }

        double before = 0;
        foreach (double time in times)
        {
            if (!(Math.Sign(times[^1]) * (time - before) >= 0) || (times[^1] == 0 && time != 0))
            {
                throw new InputException(
                    "A trajectory's times must lead away from 0 in one direction, "
                        + Invariant($"but {time} comes after {before} on the way to {times[^1]}.")
                );
            }

            before = time;
        }
    }

    /// <summary>The goal of a leg with this share of the time.</summary>
    /// <param name="whole">The figures of the plan for the last time, which had this goal.</param>
    public static Goal GoalOf(double share, Goal goal, MethodFigures whole, PlanOptions options)
    {
        // When the total cost was minimised, the whole plan has already chosen μ.
        double logMu = goal.MinimizeTotal ? whole.LogPlannedOneNorm : goal.LogLcuOneNorm;
        return goal with
        {
            Error = ErrorOf(share, options),
            LogLcuOneNorm = logMu > 0 ? share * logMu : goal.LogLcuOneNorm,
            MinimizeTotal = false,
        };
    }

    /// <summary>A leg's part of the whole plan's segments.</summary>
    public static long SegmentsOf(double length, double wholeTime, long segments) =>
        length == 0 ? 1 : Math.Max(1, (long)Math.Ceiling((length / wholeTime * segments) - 1e-9));

    public static double ShareOf(double length, double wholeTime) => length == 0 ? 1 : length / wholeTime;

    /// <param name="whole">The best candidate for the last time.</param>
    public TrajectoryPlan Cut(IReadOnlyList<double> times, Candidate whole, IReadOnlyList<string> notes) =>
        Join(times, notes, (_, length) => builder.Build(Solve(whole, length)))!;

    /// <returns>Null when a leg has no recipe, or these options could not have given it.</returns>
    public TrajectoryPlan? Rebuild(
        IReadOnlyList<double> times,
        IReadOnlyList<PlanSummary> recorded,
        List<Choice> choices
    )
    {
        BuiltPlan? Leg(int index, double length)
        {
            double error = ErrorOf(ShareOf(length, times[^1] * workbench.Unit), options);
            if (recorded[index].Recipe is not Recipe recipe || recipe.Goal()?.Cost != options.CostModel)
            {
                return null;
            }

            bool hasSameError = Math.Abs(recipe.TargetError - error) <= 1e-9 * error;
            return hasSameError ? builder.Build(recipe, choices, length) : null;
        }

        return Join(times, notes: [], Leg);
    }

    private static double ErrorOf(double share, PlanOptions options) =>
        options.CostModel.ErrorForMethod(
            MathNet.Numerics.SpecialFunctions.Expm1(share * Step.LogOnePlus(options.TargetError))
        );

    /// <param name="build">Gives the leg with an index and a length. It is asked once for each length.</param>
    private TrajectoryPlan? Join(
        IReadOnlyList<double> times,
        IReadOnlyList<string> notes,
        Func<int, double, BuiltPlan?> build
    )
    {
        List<(double Length, BuiltPlan? Leg)> distinct = [];
        double tolerance = Rounding * Math.Abs(times[^1] * workbench.Unit);
        BuiltPlan? Leg(int index, double from, double to)
        {
            double length = (to - from) * workbench.Unit;
            BuiltPlan? leg = distinct.Find(known => Math.Abs(known.Length - length) <= tolerance).Leg;
            if (leg is null)
            {
                leg = build(index, length);
                distinct.Add((length, leg));
            }

            return leg;
        }

        return TrajectoryPlan.Of(times, notes, Leg);
    }

    private Candidate Solve(Candidate whole, double length)
    {
        Goal goal = GoalOf(ShareOf(length, whole.Step.Time), whole.Goal, whole.Figures, options);

        // Forced segments keep the whole plan's step, whatever ε and μ result.
        long inProportion = SegmentsOf(length, whole.Step.Time, whole.Step.Segments);
        bool isForced = options.Segments is not null || length == 0;
        PlanOptions forLeg = options with { Segments = isForced ? inProportion : null };
        var context = new SearchContext(workbench, length, forLeg, cancellation) { Goal = goal };
        return context.Solve(whole.Choice, whole.Ingredients, inProportion)
            ?? throw new InputException(
                "No plan reaches the accuracy on one leg of the trajectory. Use a larger `TargetError`."
            );
    }
}

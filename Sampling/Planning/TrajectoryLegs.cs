using TrotterLcu.Sampling.Circuits;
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

    /// <summary>The ε of the method on a leg with this share of the time.</summary>
    public static double ErrorOfShare(double share, PlanOptions options) =>
        options.CostModel.ErrorForMethod(
            MathNet.Numerics.SpecialFunctions.Expm1(share * Step.LogOnePlus(options.TargetError))
        );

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
            double error = ErrorOfShare(ShareOf(length, times[^1] * workbench.Unit), options);
            if (recorded[index].Recipe is not Recipe recipe || recipe.Goal()?.Cost != options.CostModel)
            {
                return null;
            }

            bool hasSameError = Math.Abs(recipe.TargetError - error) <= 1e-9 * error;
            return hasSameError ? builder.Build(recipe, choices, length) : null;
        }

        TrajectoryPlan? plan = Join(times, notes: [], Leg);
        return plan?.Summaries.Zip(recorded).All(pair => pair.First.Matches(pair.Second)) == true ? plan : null;
    }

    private static double ShareOf(double length, double wholeTime) => length == 0 ? 1 : length / wholeTime;

    // Each leg is within its ε of a unitary, so the errors compound as those of segments do.
    internal static PlanSummary Join(PlanSummary before, PlanSummary leg) =>
        leg with
        {
            Degree = Math.Max(before.Degree, leg.Degree),
            Segments = before.Segments + leg.Segments,
            LcuOneNorm = before.LcuOneNorm * leg.LcuOneNorm,
            ErrorBound = before.ErrorBound + leg.ErrorBound + (before.ErrorBound * leg.ErrorBound),
            Rotations = before.Rotations + leg.Rotations,
            Cnots = before.Cnots + leg.Cnots,
            TwoQubitDepth = before.TwoQubitDepth + leg.TwoQubitDepth,
            Toffolis = before.Toffolis + leg.Toffolis,
            Ancillas = Math.Max(before.Ancillas, leg.Ancillas),
            Qubits = Math.Max(before.Qubits, leg.Qubits),
            Synthesis = SynthesisShare.Join(before.Synthesis, leg.Synthesis),
            SuccessProbability = before.SuccessProbability * leg.SuccessProbability,
        };

    /// <param name="build">Gives the leg with an index and a length. It is asked once for each length.</param>
    private TrajectoryPlan? Join(
        IReadOnlyList<double> times,
        IReadOnlyList<string> notes,
        Func<int, double, BuiltPlan?> build
    )
    {
        List<(double Length, BuiltPlan Leg)> distinct = [];
        var summaries = new PlanSummary[times.Count];
        var legs = new CircuitFamily[times.Count];
        double tolerance = Rounding * Math.Abs(times[^1] * workbench.Unit);
        for (int k = 0; k < times.Count; k++)
        {
            double length = (times[k] - (k == 0 ? 0 : times[k - 1])) * workbench.Unit;
            BuiltPlan? leg = distinct.Find(known => Math.Abs(known.Length - length) <= tolerance).Leg;
            if (leg is null)
            {
                leg = build(k, length);
                if (leg is null)
                {
                    return null;
                }

                distinct.Add((length, leg));
            }

            legs[k] = leg.Circuits;
            summaries[k] = k == 0 ? leg.Summary : Join(summaries[k - 1], leg.Summary);
        }

        return new TrajectoryPlan([.. times], summaries, legs, notes);
    }

    private Candidate Solve(Candidate whole, double length)
    {
        double share = ShareOf(length, whole.Step.Time);

        // When the total cost was minimised, the whole plan has already chosen μ.
        double logMu = whole.Goal.MinimizeTotal ? whole.Figures.LogPlannedOneNorm : whole.Goal.LogLcuOneNorm;
        Goal goal = whole.Goal with
        {
            Error = ErrorOfShare(share, options),
            LogLcuOneNorm = logMu > 0 ? share * logMu : whole.Goal.LogLcuOneNorm,
            MinimizeTotal = false,
        };

        // Forced segments keep the whole plan's step, whatever ε and μ result.
        long inProportion = length == 0 ? 1 : Math.Max(1, (long)Math.Ceiling((share * whole.Step.Segments) - 1e-9));
        bool isForced = options.Segments is not null || length == 0;
        PlanOptions forLeg = options with { Segments = isForced ? inProportion : null };
        var context = new SearchContext(workbench, length, forLeg, cancellation) { Goal = goal };
        return context.Solve(whole.Choice, whole.Ingredients, inProportion)
            ?? throw new InputException(
                "No plan reaches the accuracy on one leg of the trajectory. Use a larger `TargetError`."
            );
    }
}

using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Searches;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Cuts the plan for a series' last time into legs. Each leg gets the share of ε and ln μ that it has of the time.
/// </summary>
/// <param name="whole">The best candidate for the last time.</param>
/// <param name="forcesSegments">Whether the step is to stay that of the whole plan, whatever ε and μ result.</param>
internal sealed class TrajectoryLegs(
    PauliSum hamiltonian,
    Candidate whole,
    bool forcesSegments,
    CancellationToken cancellation
)
{
    // Legs that differ by less than this share of the whole time differ only by the rounding of the times.
    private const double Rounding = 1e-15;

    private readonly List<(double Length, CircuitFamily Circuits, PlanSummary Summary)> distinct = [];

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

    /// <param name="times">In the planner's units.</param>
    public (PlanSummary[] Summaries, CircuitFamily[] Legs) Cut(double[] times)
    {
        var summaries = new PlanSummary[times.Length];
        var legs = new CircuitFamily[times.Length];
        for (int k = 0; k < times.Length; k++)
        {
            (_, legs[k], PlanSummary leg) = Leg(times[k] - (k == 0 ? 0 : times[k - 1]));
            summaries[k] = k == 0 ? leg : Join(summaries[k - 1], leg);
        }

        return (summaries, legs);
    }

    // Each leg is within its ε of a unitary, so the errors compound as those of segments do.
    private static PlanSummary Join(PlanSummary before, PlanSummary leg) =>
        leg with
        {
            Degree = Math.Max(before.Degree, leg.Degree),
            Segments = before.Segments + leg.Segments,
            LcuOneNorm = before.LcuOneNorm * leg.LcuOneNorm,
            ErrorBound = before.ErrorBound + leg.ErrorBound + (before.ErrorBound * leg.ErrorBound),
            Rotations = before.Rotations + leg.Rotations,
            Cnots = before.Cnots + leg.Cnots,
            Toffolis = before.Toffolis + leg.Toffolis,
            SuccessProbability = before.SuccessProbability * leg.SuccessProbability,
        };

    private (double Length, CircuitFamily Circuits, PlanSummary Summary) Leg(double length)
    {
        int known = distinct.FindIndex(leg => Math.Abs(leg.Length - length) <= Rounding * Math.Abs(whole.Step.Time));
        if (known >= 0)
        {
            return distinct[known];
        }

        Candidate candidate = Solve(length);
        CircuitFamily circuits = candidate.Circuits(hamiltonian);
        if (length == 0)
        {
            circuits = circuits with { Schedule = new TrotterSchedule([], [], [], Segments: 1), Compensation = null };
        }

        distinct.Add((length, circuits, candidate.Summary(circuits)));
        return distinct[^1];
    }

    private Candidate Solve(double length)
    {
        double share = length == 0 ? 1 : length / whole.Step.Time;

        // When the total cost was minimised, the whole plan has already chosen μ.
        double logMu = whole.Goal.MinimizeTotal ? whole.Figures.LogPlannedOneNorm : whole.Goal.LogLcuOneNorm;
        double error = MathNet.Numerics.SpecialFunctions.Expm1(share * Step.LogOnePlus(whole.Goal.Error));
        Goal goal = whole.Goal with
        {
            Error = error,
            LogLcuOneNorm = logMu > 0 ? share * logMu : whole.Goal.LogLcuOneNorm,
            MinimizeTotal = false,
        };
        IMethod method = whole.Build(goal);

        Candidate At(long segments)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Candidate(whole.Choice, whole.Build, method, new Step(length, segments), goal);
        }

        long inProportion = length == 0 ? 1 : Math.Max(1, (long)Math.Ceiling((share * whole.Step.Segments) - 1e-9));
        Func<Func<long, Candidate>, long, Candidate?> search = method.WeightsVary
            ? SegmentSearch.CheapestFromAbove
            : SegmentSearch.Cheapest;
        Candidate? leg = forcesSegments || length == 0 ? At(inProportion) : search(At, inProportion);
        return leg is { IsUsable: true }
            ? leg
            : throw new InputException(
                "No plan reaches the accuracy on one leg of the trajectory. Use a larger `TargetError`."
            );
    }
}

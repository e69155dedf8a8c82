using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Costing.Resources;

/// <summary>Shots that are proven to keep the standard deviation of every estimate within a precision.</summary>
internal sealed record ShotBudget(double Precision, int Groups, double PerGroup)
{
    public const double DefaultPrecision = 0.01;

    public double Total => Groups * PerGroup;

    /// <param name="observables">With none, the count is for a single Pauli.</param>
    public static ShotBudget For(PlanSummary plan, IReadOnlyList<Observable> observables, double precision)
    {
        // A group's value is at most μ² times its one-norm in size, and the groups' variances add.
        List<MeasurementGroup> groups = MeasurementGroup.Of(observables, Readout.Shots);
        double squares =
            observables.Count == 0
                ? 1
                : groups
                    .SelectMany(group => group.Owners.Zip(group.Sums))
                    .GroupBy(sum => sum.First, (_, sums) => sums.Sum(sum => Math.Pow(sum.Second.OneNorm, 2)))
                    .DefaultIfEmpty()
                    .Max();
        double shots = Math.Ceiling(plan.ShotOverhead * squares / precision / precision);
        return shots < 1e100
            ? new ShotBudget(precision, observables.Count == 0 ? 1 : groups.Count, shots)
            : throw new Sampling.InputException(
                "The shots for this --precision and this μ are too many to count. Use a larger --precision or more --segments."
            );
    }
}

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// Shots that keep the standard deviation of every estimate within a precision. That is proven, unless the plan's shot
/// overhead is itself an estimate. Immutable.
/// </summary>
public sealed class ShotBudget
{
    private const double MostShots = 1e100;

    /// <param name="observables">With none, the count is for a single Pauli.</param>
    /// <param name="precision">The standard deviation to reach.</param>
    /// <exception cref="InputException">The precision is out of range, or the shots are too many to count.</exception>
    public ShotBudget(PlanSummary plan, IReadOnlyList<Observable> observables, double precision)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(observables);
        CheckPrecision(precision);
        (int groups, double variance) = observables.Count == 0 ? (1, 1) : GroupsAndVariance(observables);
        Precision = precision;
        Groups = groups;
        PerGroup = Math.Ceiling(plan.ShotOverhead * variance / precision / precision);
        if (PerGroup is not < MostShots)
        {
            throw new InputException(
                "The shots for this `Precision` and this μ are too many to count. "
                    + "Use a larger `Precision` or more `Segments`."
            );
        }
    }

    public double Precision { get; }

    /// <summary>The sets of terms that are measured together.</summary>
    public int Groups { get; }

    public double PerGroup { get; }

    public double Total => Groups * PerGroup;

    /// <summary>Lets a wrong precision be refused before the wait for a plan.</summary>
    /// <exception cref="InputException">It is not finite and above zero.</exception>
    public static void CheckPrecision(double precision) => new RunOptions { Precision = precision }.Check();

    // At μ = 1 an observable's value in a group is at most its one-norm there, and its groups' variances add.
    private static (int Groups, double LargestVariance) GroupsAndVariance(IReadOnlyList<Observable> observables)
    {
        List<MeasurementGroup> groups = MeasurementGroup.Of(observables, Readout.Shots);
        double[] variances = new double[observables.Count];
        foreach (MeasurementGroup group in groups)
        {
            for (int sum = 0; sum < group.Sums.Length; sum++)
            {
                variances[group.Owners[sum]] += Math.Pow(group.Sums[sum].OneNorm, 2);
            }
        }

        return (groups.Count, variances.Max());
    }
}

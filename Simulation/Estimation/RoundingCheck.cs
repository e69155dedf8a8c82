using TrotterLcu.Sampling.Planning;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Compares the rounding of shots in single precision with their standard errors. docs/performance.md gives the
/// measured rounding.
/// </summary>
internal static class RoundingCheck
{
    /// <summary>What results record as the backend of such shots.</summary>
    public const string BackendName = "fullstate-single";

    // Four roundings of a float. A value changes by up to twice as much as the state does.
    private const double PerRotation = 4.0 / (1 << 24);

    private const double ShareOfStandardError = 0.5;

    /// <summary>
    /// A generous estimate of how far rounding moves one circuit's expectation of a Pauli string. The errors of a
    /// step's gates are unrelated and add as squares, but every step repeats them.
    /// </summary>
    public static double OfCircuit(PlanSummary plan) => PerRotation * Math.Sqrt((1 + plan.Rotations) * plan.Segments);

    /// <summary>One warning, for the first estimate whose rounding nears its standard error; or none.</summary>
    /// <param name="backend">The name that the result records. Only shots in single precision are checked.</param>
    public static IReadOnlyList<string> Warnings(IEnumerable<TimePoint> points, string? backend) =>
        backend == BackendName ? [.. points.SelectMany(WarningsAt).Take(1)] : [];

    private static IEnumerable<string> WarningsAt(TimePoint point)
    {
        double perOneNorm = point.Batches.Max(batch => Math.Pow(batch.Plan.LcuOneNorm, 2) * OfCircuit(batch.Plan));
        foreach ((ObservableEstimate found, Samples samples) in point.Observables.Zip(point.Samples))
        {
            double rounding = perOneNorm * samples.Groups.Sum(group => group.OneNorm);
            if (samples.Shots > 0 && rounding > ShareOfStandardError * found.StandardError)
            {
                yield return Invariant($"At t = {point.Time:G6}, rounding may move '{found.Name}' by about ")
                    + Invariant($"{rounding:0.0e0}, beside a standard error of {found.StandardError:0.0e0}. ")
                    + "Neither that nor the bias bound covers it. Use double precision.";
            }
        }
    }
}

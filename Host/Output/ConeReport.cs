using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The lines that a light cone and a device's couplings add below a table of plans.</summary>
internal static class ConeReport
{
    public static void Write(TextWriter writer, IEnumerable<PlanSummary> plans)
    {
        if (plans.Select(plan => plan.LightCone).OfType<ConeFigures>().MaxBy(cone => cone.Qubits) is ConeFigures cone)
        {
            writer.WriteLine(
                $"  The light cone keeps {Count(cone.Qubits)} of {Count(cone.SystemQubits)} qubits. "
                    + $"The cut adds {Bound(2 * cone.ErrorBound)} to the bias bound of one Pauli."
            );
        }

        if (plans.Max(plan => plan.TwoQubitDepth) is double depth)
        {
            writer.WriteLine($"  Every two-qubit gate lies on the graph. The two-qubit depth is {Count(depth)}.");
        }
    }
}

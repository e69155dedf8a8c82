using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The figures that only plans for T gates have.</summary>
internal static class TGateReport
{
    /// <summary>Writes nothing for other plans.</summary>
    public static void Write(TextWriter writer, (double Time, PlanSummary Plan)[] plans)
    {
        if (plans.All(point => point.Plan.TGates is null))
        {
            return;
        }

        Table(
            writer,
            "T gates (estimated means per shot; the error bound includes the share for synthesis)",
            ["time", "T gates", "times the shot overhead", "Toffolis", "ancillas", "error of synthesis"],
            plans.Select(point => Row(point.Time, point.Plan))
        );
    }

    /// <summary>What sets the circuits that leave the product apart from the count.</summary>
    public static string[] ExportNotes(IEnumerable<PlanSummary> plans) =>
        plans.Any(plan => plan.TGates is not null)
            ?
            [
                "The circuits hold rotations, not their T gates. The count of T gates also assumes that each AND of "
                    + "the phasing is undone by a measurement, as it is in Q#. QIR and OpenQASM have a second Toffoli "
                    + "there, so that they need no branch.",
            ]
            : [];

    private static string[] Row(double time, PlanSummary plan)
    {
        double tGates = plan.TGates ?? 0;
        return
        [
            Number(time),
            Count(tGates),
            Count(tGates * plan.ShotOverhead),
            Count(plan.Toffolis),
            Count(plan.Ancillas),
            Bound(plan.SynthesisError ?? 0),
        ];
    }
}

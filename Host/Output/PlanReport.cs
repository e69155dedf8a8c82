using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

internal sealed record TimedPlan(double Time, PlanSummary Plan);

/// <summary>Plans as tables, with the figures that only some kinds of plan have.</summary>
internal static class PlanReport
{
    public static readonly string[] Columns =
    [
        "method",
        "order",
        "formula",
        "circuit",
        "segments",
        "μ",
        "shot overhead μ⁴",
        "error bound",
        "qubits",
        "rotations",
        "CNOTs",
    ];

    /// <summary>The problem and its one plan, without the table of T gates.</summary>
    public static void Write(Page page, Plan plan)
    {
        TimedPlan[] only = [new(plan.Time, plan.Summary)];
        Problem(page, ProblemFigures.Of(plan.Hamiltonian));
        Plans(page, only);
        Rounds(page, only);
    }

    public static void Plans(Page page, TimedPlan[] plans)
    {
        if (plans is not [TimedPlan only])
        {
            Series(page, "Plans", plans);
            return;
        }

        page.Table($"Plan for t = {Number(only.Time)} (gates are means per shot)", Columns, [Row(only.Plan)]);
        Remarks(page, plans);
    }

    public static void Series(Page page, string title, TimedPlan[] plans)
    {
        static string[] Timed(TimedPlan point) => [Number(point.Time), .. Row(point.Plan)];
        page.Table($"{title} (gates are means per shot)", ["time", .. Columns], plans.Select(Timed));
        Remarks(page, plans);
    }

    public static string[] Row(PlanSummary plan) =>
        [
            MethodName(plan),
            Count(plan.Order),
            plan.Formula ?? "",
            plan.Circuit.Name(),
            Count(plan.Segments),
            Marked(plan, Number(plan.LcuOneNorm, "G5")),
            Marked(plan, Number(plan.ShotOverhead, "G4")),
            Bound(plan.ErrorBound),
            Count(plan.Qubits),
            Marked(plan, Count(plan.Rotations)),
            Marked(plan, Count(plan.Cnots)),
        ];

    public static string MethodName(PlanSummary plan) =>
        plan.TrotterTerms switch
        {
            null => plan.Method,
            0 => $"{plan.Method}, no formula",
            int terms => $"{plan.Method}, {Count(terms)} terms in the formula",
        };

    /// <summary>Marks a figure that is only an estimate under this plan. <see cref="Remarks"/> gives the key.</summary>
    public static string Marked(PlanSummary plan, string figure) => plan.OverheadIsEstimated ? $"~{figure}" : figure;

    /// <summary>The lines that estimates, a light cone and a device's couplings add below a table of plans.</summary>
    public static void Remarks(Page page, TimedPlan[] plans)
    {
        if (plans.Any(point => point.Plan.OverheadIsEstimated))
        {
            page.Line("  ~ marks an estimate from a seeded sample. The bounds on the error are proven.");
        }

        ConeFigures[] cones = [.. plans.Select(point => point.Plan.LightCone).OfType<ConeFigures>()];
        if (cones.Length > 0)
        {
            page.Line(
                $"  The light cone keeps {Count(cones.Max(cone => cone.Qubits))} of {Count(cones[0].SystemQubits)} "
                    + $"qubits. The cut adds {Bound(2 * cones.Max(cone => cone.ErrorBound))} "
                    + "to the bias bound of one Pauli."
            );
        }

        if (plans.Any(point => point.Plan.TwoQubitDepth is not null))
        {
            double depth = plans.Max(point => point.Plan.TwoQubitDepth ?? 0);
            page.Line($"  Every two-qubit gate lies on the graph. The two-qubit depth is {Count(depth)}.");
        }
    }

    /// <summary>The figures that only coherent circuits have. Writes nothing for other plans.</summary>
    public static void Rounds(Page page, TimedPlan[] plans)
    {
        if (plans.Any(point => point.Plan.Circuit == CircuitKind.Coherent))
        {
            page.Table(
                "Coherent rounds (a shot in which one fails counts as zero)",
                ["time", "ancillas", "Toffolis", "success probability"],
                plans.Select(RoundsRow)
            );
        }
    }

    /// <summary>The figures that only plans for T gates have. Writes nothing for other plans.</summary>
    public static void TGates(Page page, params TimedPlan[] plans)
    {
        if (plans.Any(point => point.Plan.TGates is not null))
        {
            page.Table(
                "T gates (estimated means per shot; the error bound includes the share for synthesis)",
                ["time", "T gates", "times the shot overhead", "Toffolis", "ancillas", "error of synthesis"],
                plans.Select(TGatesRow)
            );
        }
    }

    private static string[] RoundsRow(TimedPlan point)
    {
        (double time, PlanSummary plan) = point;

        // Rounded down, since it is a lower bound.
        double success = Math.Floor(plan.SuccessProbability * 1e12) / 1e12;
        return [Number(time), Count(plan.Ancillas), Count(plan.Toffolis), $"at least {Number(success, "G12")}"];
    }

    private static string[] TGatesRow(TimedPlan point)
    {
        (double time, PlanSummary plan) = point;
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

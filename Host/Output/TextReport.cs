using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Results for a person to read.</summary>
internal static class TextReport
{
    public static readonly string[] PlanColumns =
    [
        "method",
        "order",
        "circuit",
        "segments",
        "μ",
        "shot overhead μ⁴",
        "error bound",
        "qubits",
        "rotations",
        "CNOTs",
    ];

    public static void Problem(TextWriter writer, ProblemFigures problem) =>
        writer.WriteLine(
            $"Hamiltonian: {problem.Qubits} qubits, {problem.Terms} terms, one-norm {Number(problem.OneNorm, "G10")}, identity {Number(problem.Identity, "G10")}"
        );

    public static void Plan(TextWriter writer, PauliSum hamiltonian, double time, PlanSummary plan)
    {
        Problem(writer, ProblemFigures.Of(hamiltonian));
        Table(writer, $"Plan for t = {Number(time)} (gates are means per shot)", PlanColumns, [PlanRow(plan)]);
        Rounds(writer, [(time, plan)]);
    }

    /// <summary>Plain aligned columns that never wrap, so that no number is cut in two when the output is piped.</summary>
    public static void Table(TextWriter writer, string title, string[] columns, IEnumerable<string[]> rows)
    {
        string[][] lines = [columns, .. rows];
        int[] widths = [.. columns.Select((_, c) => lines.Max(line => line[c].Length))];
        writer.WriteLine();
        writer.WriteLine(title);
        foreach (string[] line in lines)
        {
            writer.WriteLine(string.Concat(line.Select((cell, c) => "  " + cell.PadRight(widths[c]))).TrimEnd());
        }
    }

    public static void Rounds(TextWriter writer, (double Time, PlanSummary Plan)[] plans)
    {
        if (plans.Any(p => p.Plan.Circuit == CircuitKind.Coherent))
        {
            Table(
                writer,
                "Coherent rounds (a shot in which one fails counts as zero)",
                ["time", "ancillas", "Toffolis", "success probability"],
                plans.Select(p =>
                    (string[])
                        [
                            Number(p.Time),
                            Count(p.Plan.Ancillas),
                            Count(p.Plan.Toffolis),
                            $"at least {Number(Math.Floor(p.Plan.SuccessProbability * 1e12) / 1e12, "G12")}",
                        ]
                )
            );
        }
    }

    public static string[] PlanRow(PlanSummary plan) =>
        [
            plan.TrotterTerms is int terms ? $"{plan.Method} on {Count(terms)} terms" : plan.Method,
            Count(plan.Order),
            plan.Circuit.Name(),
            Count(plan.Segments),
            Number(plan.LcuOneNorm, "G5"),
            Number(plan.ShotOverhead, "G4"),
            Bound(plan.ErrorBound),
            Count(plan.Qubits),
            Count(plan.Rotations),
            Count(plan.Cnots),
        ];

    public static string Number(double value, string format = "R") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    public static string Count(double value) => Number(value, value < 1e16 ? "N0" : "0.00e0");

    // Rounded up, so that what is printed is still a bound.
    public static string Bound(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return value == 0 ? "0" : Number(Math.Ceiling(value / unit) * unit, "0.00e0");
    }
}

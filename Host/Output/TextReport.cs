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

    public static void Problem(TextWriter writer, ProblemFigures problem)
    {
        string drives = problem.Drives == 0 ? "" : $"{Counted(problem.Drives, "drive")}; the static part has ";
        writer.WriteLine(
            $"Hamiltonian: {Counted(problem.Qubits, "qubit")}, {Counted(problem.Terms, "term")}, {drives}"
                + $"one-norm {Number(problem.OneNorm, "G10")}, identity {Number(problem.Identity, "G10")}"
        );
    }

    public static void Plan(TextWriter writer, PauliSum hamiltonian, double time, PlanSummary plan)
    {
        Problem(writer, ProblemFigures.Of(hamiltonian));
        Table(writer, $"Plan for t = {Number(time)} (gates are means per shot)", PlanColumns, [PlanRow(plan)]);
        ExplainMarks(writer, [plan]);
        ConeReport.Write(writer, [plan]);
        Rounds(writer, [(time, plan)]);
    }

    /// <summary>Aligned columns that fit the terminal. When the output is piped, each row is one line.</summary>
    /// <param name="keyColumns">How many columns, from the left, are repeated if the table must be split.</param>
    public static void Table(
        TextWriter writer,
        string title,
        string[] columns,
        IEnumerable<string[]> rows,
        int keyColumns = 1
    )
    {
        int width = writer is Page page ? page.Width : int.MaxValue;
        writer.WriteLine();
        writer.WriteLine(title);
        foreach (string line in new TableLayout(columns, [.. rows], width).Lines(keyColumns))
        {
            Verbatim(writer, line + writer.NewLine);
        }
    }

    /// <summary>Writes text whose lines must not be wrapped, such as JSON or a drawing.</summary>
    public static void Verbatim(TextWriter writer, string text)
    {
        if (writer is Page page)
        {
            page.WriteVerbatim(text);
        }
        else
        {
            writer.Write(text);
        }
    }

    /// <summary>The figures that only coherent circuits have. Writes nothing for other plans.</summary>
    public static void Rounds(TextWriter writer, (double Time, PlanSummary Plan)[] plans)
    {
        if (plans.All(point => point.Plan.Circuit != CircuitKind.Coherent))
        {
            return;
        }

        Table(
            writer,
            "Coherent rounds (a shot in which one fails counts as zero)",
            ["time", "ancillas", "Toffolis", "success probability"],
            plans.Select(point => RoundsRow(point.Time, point.Plan))
        );
    }

    public static string[] PlanRow(PlanSummary plan) =>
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

    /// <summary>
    /// Marks a figure that is only an estimate under this plan. <see cref="ExplainMarks"/> gives the key.
    /// </summary>
    public static string Marked(PlanSummary plan, string figure) => plan.OverheadIsEstimated ? $"~{figure}" : figure;

    public static void ExplainMarks(TextWriter writer, IEnumerable<PlanSummary> plans)
    {
        if (plans.Any(plan => plan.OverheadIsEstimated))
        {
            writer.WriteLine("  ~ marks an estimate from a seeded sample. The bounds on the error are proven.");
        }
    }

    public static string Number(double value, string format = "R") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    public static string Count(double value) => Number(value, value < 1e16 ? "N0" : "0.00e0");

    /// <summary>A number and its noun, such as "1 qubit" or "2 qubits".</summary>
    public static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Three digits, rounded up so that what is printed is still a bound.</summary>
    public static string Bound(double value)
    {
        if (value == 0)
        {
            return "0";
        }

        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return Number(Math.Ceiling(value / lastDigit) * lastDigit, "0.00e0");
    }

    /// <summary>A value and its error, such as "0.125 ± 0.040". A value with no error stands alone.</summary>
    public static string Measured(double value, double error) =>
        error > 0 ? $"{Warranted(value, error)} ± {Warranted(error, error)}" : Warranted(value, error);

    /// <summary>A value down to the second digit of its error, or with twelve digits if it has none.</summary>
    public static string Warranted(double value, double error)
    {
        const int MostDigits = 12;
        const int MostDecimals = 15;
        const double LargestInFull = 1e9;
        if (!(error > 0 && double.IsFinite(error)))
        {
            return Number(value + 0.0, $"G{MostDigits}");
        }

        int decimals = 1 - (int)Math.Floor(Math.Log10(error));
        double size = Math.Max(Math.Abs(value), error);
        int digits = decimals + 1 + (int)Math.Floor(Math.Log10(size));
        if (digits > MostDigits || decimals > MostDecimals || size >= LargestInFull)
        {
            return Number(value + 0.0, $"G{Math.Min(digits, MostDigits)}");
        }

        // Adding zero turns a rounded −0 into 0.
        decimals = Math.Max(0, decimals);
        return Number(Math.Round(value, decimals) + 0.0, $"F{decimals}");
    }

    /// <summary>A rough length of time, such as "40 s" or "3.5 hours".</summary>
    public static string Duration(double seconds)
    {
        const double Minute = 60;
        const double Hour = 60 * Minute;
        const double Day = 24 * Hour;
        const double Year = 365.25 * Day;
        return seconds switch
        {
            < 2 * Minute => $"{Number(seconds, "0")} s",
            < 2 * Hour => $"{Number(seconds / Minute, "0")} min",
            < 2 * Day => $"{Number(seconds / Hour, "G2")} hours",
            < 2 * Year => $"{Number(seconds / Day, "0")} days",
            _ => $"{Count(seconds / Year)} years",
        };
    }

    public static string MethodName(PlanSummary plan) =>
        plan.TrotterTerms switch
        {
            null => plan.Method,
            0 => $"{plan.Method}, no formula",
            int terms => $"{plan.Method}, {Count(terms)} terms in the formula",
        };

    private static string[] RoundsRow(double time, PlanSummary plan)
    {
        // Rounded down, since it is a lower bound.
        double success = Math.Floor(plan.SuccessProbability * 1e12) / 1e12;
        return [Number(time), Count(plan.Ancillas), Count(plan.Toffolis), $"at least {Number(success, "G12")}"];
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Wording;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Comparisons as tables, JSON and CSV.</summary>
internal sealed class ComparisonReport(
    Sweep sweep,
    IReadOnlyList<Comparison> results,
    Synthesis synthesis,
    SweepCurves curves
)
{
    private static readonly string[] Columns =
    [
        "",
        "kind",
        "order",
        "steps",
        "rotations",
        "CNOTs",
        "T gates",
        "shot overhead",
        "total cost",
        "qubits",
        "status",
    ];

    // The keys of a row in JSON, which are also its columns in CSV.
    private readonly (string Key, Func<Cost, double?> Value)[] figures =
    [
        ("order", cost => cost.Order),
        ("steps", cost => cost.Steps),
        ("rotations", cost => cost.Rotations),
        ("cnots", cost => cost.Cnots),
        ("toffolis", cost => cost.Toffolis),
        ("tGates", cost => cost.TGates(synthesis)),
        ("shotOverhead", cost => cost.ShotOverhead),
        ("totalCost", cost => cost.Total(synthesis)),
        ("qubits", cost => cost.Qubits),
    ];

    public static string Name(CostBasis basis) => basis.ToString().ToLowerInvariant();

    public JsonObject Json()
    {
        JsonObject document = JsonReport.Document(ProblemFigures.Of(results[0].Problem.Hamiltonian));
        document["sweep"] = sweep.Varied?.Name;
        document["synthesis"] = curves.CountsTGates ? null : JsonReport.Of(synthesis);
        document["costUnit"] = curves.CountsTGates ? "tGates" : "rotations";
        document["points"] = new JsonArray([.. results.Select(Json)]);
        document["metric"] = curves.Metric.ToString().ToLowerInvariant();
        document["fits"] = JsonReport.List(curves.Fits());
        return document;
    }

    public string Csv()
    {
        string keys = string.Join(',', figures.Select(figure => figure.Key));
        var csv = new StringBuilder(
            $"systemQubits,time,epsilon,name,basis,status,{keys},schema,formula,overheadIsEstimated\n"
        );
        foreach (Comparison result in results)
        {
            ComparisonProblem problem = result.Problem;
            foreach (ComparisonRow row in result.Rows)
            {
                object?[] cells =
                [
                    problem.Hamiltonian.Qubits,
                    problem.Time,
                    problem.Options.TargetError,
                    row.Contender.Name,
                    Name(row.Contender.Basis),
                    Name(row.Status),
                    .. figures.Select(figure => row.Cost is null ? null : figure.Value(row.Cost)),
                    JsonReport.Schema,
                    row.Cost?.Formula,
                    row.Cost?.OverheadIsEstimated.ToString().ToLowerInvariant(),
                ];
                csv.AppendJoin(',', cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)));
                csv.Append('\n');
            }
        }

        return csv.ToString();
    }

    public void Tables(Page page)
    {
        Problem(page, ProblemFigures.Of(results[0].Problem.Hamiltonian));
        foreach (Comparison result in results)
        {
            string values = string.Join(", ", SweepAxis.All.Select(axis => axis.ValueIn(result.Problem)));
            page.Table($"{values} (gates are means per shot)", Columns, result.Rows.Select(Cells));
            page.Line(Verdict("Least depth", result, Depth));
            page.Line(Verdict("Least in total", result, Total));
            WriteReasons(page, result);
        }

        if (sweep.Varied is SweepAxis varied)
        {
            string title = $"Fitted power of {varied.Name} in the {curves.MetricName}";
            page.Table(title, ["", "exponent"], curves.Fits().Select(Cells));
        }

        WriteLegend(page, [.. results.SelectMany(result => result.Rows)]);
    }

    private static string Meaning(CostBasis basis) =>
        basis switch
        {
            CostBasis.Circuit => "built by us, with a proven error",
            CostBasis.Model => "a cost model, not a circuit that we build",
            CostBasis.Measured => "by the true error, not proven",
            _ => throw new UnreachableException(),
        };

    private static string Name(RowStatus status) =>
        status switch
        {
            RowStatus.Ok => "ok",
            RowStatus.HeldBack => "held back by a budget",
            RowStatus.OverBudget => "over budget",
            RowStatus.NotApplicable => "not applicable",
            RowStatus.NoPlan => "no plan",
            _ => throw new UnreachableException(),
        };

    private static void WriteReasons(Page page, Comparison result)
    {
        IEnumerable<ComparisonRow> explained = result.Rows.Where(row => row.Reason is not null);
        foreach (IGrouping<string?, ComparisonRow> rows in explained.GroupBy(row => row.Reason))
        {
            string names = string.Join(", ", rows.Select(row => row.Contender.Name));
            page.Line($"{names}: {Flags.Translate(rows.Key!)}");
        }
    }

    private static string Verdict(string title, Comparison result, Func<Cost, double> figure)
    {
        ComparisonRow? proven = result.Winner(figure, provenOnly: true);
        ComparisonRow? lowest = result.Winner(figure, provenOnly: false);
        string verdict = $"{title} among proven circuits: {proven?.Contender.Name ?? "none"}.";
        if (lowest is null || lowest == proven)
        {
            return verdict;
        }

        string rival = $"{lowest.Contender.Name} ({Name(lowest.Contender.Basis)})";
        if (proven is null)
        {
            return $"{verdict} {rival} is the lowest.";
        }

        double ratio = figure(lowest.Cost!) / figure(proven.Cost!);
        return $"{verdict} {rival} takes {Number(ratio, "G2")} times that.";
    }

    private static string[] Cells(SweepCurves.PowerLaw fit) =>
        [fit.Name, fit.Exponent is double exponent ? Number(exponent, "F3") : ""];

    private void WriteLegend(Page page, ComparisonRow[] rows)
    {
        page.Line("");
        foreach (CostBasis basis in rows.Select(row => row.Contender.Basis).Distinct().Order())
        {
            page.Line($"{Name(basis)}: {Meaning(basis)}.");
        }

        if (rows.Any(row => row.Status == RowStatus.HeldBack))
        {
            page.Line("held back by a budget: a larger --work-budget or --memory-budget may lower the cost.");
        }

        if (rows.Any(row => row.Cost is { OverheadIsEstimated: true }))
        {
            page.Line("~ marks an estimate from a seeded sample.");
        }

        if (curves.CountsTGates)
        {
            page.Line("Depth and total cost are in T gates. Each row synthesises its rotations within a share of ε.");
        }
    }

    private double Depth(Cost cost) => cost.Depth(synthesis);

    private double Total(Cost cost) => cost.Total(synthesis);

    private JsonObject Json(Comparison result) =>
        new()
        {
            ["qubits"] = result.Problem.Hamiltonian.Qubits,
            ["time"] = result.Problem.Time,
            ["epsilon"] = result.Problem.Options.TargetError,
            ["rows"] = new JsonArray([.. result.Rows.Select(Json)]),
            ["winners"] = new JsonObject
            {
                ["depth"] = result.Winner(Depth, provenOnly: true)?.Contender.Name,
                ["total"] = result.Winner(Total, provenOnly: true)?.Contender.Name,
                ["depthOfAll"] = result.Winner(Depth, provenOnly: false)?.Contender.Name,
                ["totalOfAll"] = result.Winner(Total, provenOnly: false)?.Contender.Name,
            },
        };

    private JsonObject Json(ComparisonRow row)
    {
        var json = new JsonObject
        {
            ["name"] = row.Contender.Name,
            ["basis"] = Name(row.Contender.Basis),
            ["status"] = Name(row.Status),
            ["reason"] = row.Reason is null ? null : Flags.Translate(row.Reason),
            ["formula"] = row.Cost?.Formula,
            ["overheadIsEstimated"] = row.Cost?.OverheadIsEstimated,
        };
        foreach ((string key, Func<Cost, double?> value) in figures)
        {
            json[key] = row.Cost is null ? null : value(row.Cost);
        }

        return json;
    }

    private string[] Cells(ComparisonRow row)
    {
        string[] names = [row.Contender.Name, Name(row.Contender.Basis)];
        string status = row.Status == RowStatus.Ok ? "" : Name(row.Status);
        if (row.Cost is not Cost cost)
        {
            return [.. names, .. Enumerable.Repeat("", Columns.Length - names.Length - 1), status];
        }

        string mark = cost.OverheadIsEstimated ? "~" : "";
        return
        [
            .. names,
            $"{cost.Order} {cost.Formula}".Trim(),
            Count(cost.Steps),
            mark + Count(cost.Rotations),
            mark + Count(cost.Cnots),
            mark + Count(cost.TGates(synthesis)),
            mark + Number(cost.ShotOverhead, "G3"),
            mark + Count(Total(cost)),
            Count(cost.Qubits),
            status,
        ];
    }
}

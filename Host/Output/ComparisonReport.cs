using System.Globalization;
using System.Text.Json.Nodes;
using TrotterLcu.Costing.Baselines;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Plots;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;
using Axis = TrotterLcu.Costing.Comparisons.Sweep.Axis;

namespace TrotterLcu.Host.Output;

/// <summary>Comparisons as tables, JSON, CSV and a chart.</summary>
internal sealed class ComparisonReport(
    Sweep sweep,
    Comparison[] results,
    Synthesis synthesis,
    ComparisonReport.Metric metric
)
{
    private static readonly string[] Figures =
    [
        "order",
        "steps",
        "rotations",
        "cnots",
        "toffolis",
        "tGates",
        "shotOverhead",
        "totalCost",
        "qubits",
    ];

    public enum Metric
    {
        Depth,
        Rotations,
        Cnots,
        T,
        Total,
        Qubits,
    }

    private string MetricName =>
        metric switch
        {
            Metric.Depth => "rotations per shot, with Toffolis by their T gates",
            Metric.Rotations => "Rz gates per shot",
            Metric.Cnots => "CNOT gates per shot",
            Metric.T => "T gates per shot",
            Metric.Total => "total cost: rotations × shot overhead",
            _ => "qubits",
        };

    public JsonObject Json()
    {
        JsonObject document = JsonReport.Document(results[0].Job.Hamiltonian);
        document["sweep"] = sweep.Varied is Axis axis ? Sweep.Name(axis) : null;
        document["synthesis"] = JsonReport.Of(synthesis);
        document["points"] = new JsonArray([
            .. results.Select(result =>
                JsonReport.Of(
                    new
                    {
                        result.Job.Hamiltonian.Qubits,
                        result.Job.Time,
                        Epsilon = result.Job.Options.TargetError,
                        Rows = result.Rows.Select(Json),
                        Winners = new
                        {
                            Depth = result.Winner(Depth, provenOnly: true)?.Contender.Name,
                            Total = result.Winner(Total, provenOnly: true)?.Contender.Name,
                            DepthOfAll = result.Winner(Depth, provenOnly: false)?.Contender.Name,
                            TotalOfAll = result.Winner(Total, provenOnly: false)?.Contender.Name,
                        },
                    }
                )
            ),
        ]);
        document["metric"] = metric.ToString().ToLowerInvariant();
        document["fits"] = new JsonArray([
            .. Curves().Select(curve => JsonReport.Of(new { Name = curve.Label, Exponent = Exponent(curve) })),
        ]);
        return document;
    }

    public string Csv() =>
        string.Concat(
            results
                .SelectMany(result =>
                    result.Rows.Select(row =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{result.Job.Hamiltonian.Qubits},{result.Job.Time},{result.Job.Options.TargetError},{row.Contender.Name},{Basis(row)},{row.Outcome.Status},{string.Join(',', Values(row.Outcome.Cost))},{JsonReport.Schema}\n"
                        )
                    )
                )
                .Prepend($"systemQubits,time,epsilon,name,basis,status,{string.Join(',', Figures)},schema\n")
        );

    public void Tables(TextWriter writer)
    {
        Problem(writer, ProblemFigures.Of(results[0].Job.Hamiltonian));
        foreach (Comparison result in results)
        {
            Table(
                writer,
                $"{string.Join(", ", Enum.GetValues<Axis>().Select(axis => Setting(result, axis)))} (gates are means per shot)",
                [
                    "",
                    "basis",
                    "order",
                    "steps",
                    "rotations",
                    "CNOTs",
                    "T gates",
                    "shot overhead",
                    "total cost",
                    "qubits",
                    "",
                ],
                result.Rows.Select(Cells)
            );
            Verdict(writer, "Least depth", result, Depth);
            Verdict(writer, "Least in total", result, Total);
        }

        if (sweep.Varied is Axis varied)
        {
            Table(
                writer,
                $"Fitted power of {Sweep.Name(varied)} in the {MetricName}",
                ["", "exponent"],
                Curves().Select(curve => (string[])[curve.Label, Exponent(curve) is double p ? Number(p, "F3") : ""])
            );
        }

        writer.WriteLine();
        writer.WriteLine(
            "circuit: built by us, with a proven error. model: a cost model, not a circuit that we build. measured: by the true error, not proven."
        );
    }

    public Chart Chart(string problem) =>
        new(
            string.Join(
                ", ",
                Enum.GetValues<Axis>()
                    .Where(axis => axis != sweep.Varied && axis != sweep.Repeated)
                    .Select(axis =>
                        axis == Axis.Time && sweep.Points[0].Time is null ? "t = n" : Setting(results[0], axis)
                    )
                    .Prepend(problem)
            ),
            sweep.Varied switch
            {
                Axis.Time => "time t",
                Axis.Qubits => "system qubits n",
                _ => "accuracy ε",
            },
            MetricName,
            Logarithmic: true,
            [.. Curves()]
        );

    private static double? Exponent(Chart.Series curve) => Comparison.Exponent([.. curve.X.Zip(curve.Y)]);

    private static string Basis(Comparison.Row row) => row.Contender.Kind.ToString().ToLowerInvariant();

    private static double Coordinate(Comparison result, Axis? axis) =>
        axis switch
        {
            Axis.Time => result.Job.Time,
            Axis.Qubits => result.Job.Hamiltonian.Qubits,
            _ => result.Job.Options.TargetError,
        };

    private static string Setting(Comparison result, Axis axis) =>
        $"{axis switch { Axis.Time => "t", Axis.Qubits => "n", _ => "ε" }} = {Number(Coordinate(result, axis), axis == Axis.Epsilon ? "0.###e0" : "G6")}";

    private static void Verdict(TextWriter writer, string title, Comparison result, Func<Cost, double> figure)
    {
        (Comparison.Row? proven, Comparison.Row? any) = (
            result.Winner(figure, provenOnly: true),
            result.Winner(figure, provenOnly: false)
        );
        string beaten =
            any is null || any == proven
                ? ""
                : $" {any.Contender.Name} ({Basis(any)}) {(proven is null ? "is the lowest" : $"takes {Number(figure(any.Outcome.Cost!) / figure(proven.Outcome.Cost!), "G2")} times that")}.";
        writer.WriteLine($"{title} among proven circuits: {proven?.Contender.Name ?? "none"}.{beaten}");
    }

    private double Depth(Cost cost) => cost.Depth(synthesis);

    private double Total(Cost cost) => cost.Total(synthesis);

    private double?[] Values(Cost? cost) =>
        cost is null
            ? new double?[Figures.Length]
            :
            [
                cost.Order,
                cost.Steps,
                cost.Gates.Rotations,
                cost.Gates.Cnots,
                cost.Gates.Toffolis,
                synthesis.TGates(cost.Gates),
                cost.ShotOverhead,
                Total(cost),
                cost.Qubits,
            ];

    private JsonObject Json(Comparison.Row row)
    {
        JsonObject json = JsonReport.Of(
            new
            {
                row.Contender.Name,
                Basis = Basis(row),
                row.Outcome.Status,
                row.Outcome.Reason,
            }
        );
        foreach ((string key, double? value) in Figures.Zip(Values(row.Outcome.Cost)))
        {
            json[key] = value;
        }

        return json;
    }

    private string[] Cells(Comparison.Row row) =>
        row.Outcome.Cost is not Cost cost
            ? [row.Contender.Name, Basis(row), .. Enumerable.Repeat("", 8), row.Outcome.Status]
            :
            [
                row.Contender.Name,
                Basis(row),
                $"{cost.Order}",
                Count(cost.Steps),
                Count(cost.Gates.Rotations),
                Count(cost.Gates.Cnots),
                Count(synthesis.TGates(cost.Gates)),
                Number(cost.ShotOverhead, "G3"),
                Count(Total(cost)),
                Count(cost.Qubits),
                row.Outcome.Status == Contender.Outcome.Ok ? "" : row.Outcome.Status,
            ];

    private double Measure(Cost cost) =>
        metric switch
        {
            Metric.Depth => Depth(cost),
            Metric.Rotations => cost.Gates.Rotations,
            Metric.Cnots => cost.Gates.Cnots,
            Metric.T => synthesis.TGates(cost.Gates),
            Metric.Total => Total(cost),
            _ => cost.Qubits,
        };

    // A logarithm has no place for a row with no gates.
    private IEnumerable<Chart.Series> Curves() =>
        from series in sweep.Varied is null
            ? []
            : results.Chunk(results.Length / (sweep.Repeated is null ? 1 : 2)).Index()
        from row in series.Item[0].Rows.Index()
        let points = series
            .Item.Select(result =>
                (
                    X: Coordinate(result, sweep.Varied),
                    Y: result.Rows[row.Index].Outcome.Cost is Cost cost ? Measure(cost) : 0
                )
            )
            .Where(point => point.Y > 0)
            .ToArray()
        where points.Length > 0
        select new Chart.Series(
            row.Item.Contender.Name
                + (row.Item.Contender.Kind == Contender.Basis.Circuit ? "" : $" ({Basis(row.Item)})")
                + (sweep.Repeated is Axis axis ? $", {Setting(series.Item[0], axis)}" : ""),
            row.Index,
            series.Index == 0 ? Plots.Chart.Style.Joined : Plots.Chart.Style.Dashed,
            [.. points.Select(point => point.X)],
            [.. points.Select(point => point.Y)]
        );
}

using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Plots;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The trade between a machine's qubits and its time.</summary>
/// <param name="points">By rising qubits.</param>
internal sealed class FrontierReport(IReadOnlyList<PhysicalCost> points, double shots)
{
    // The table leaves out a machine that is not this much faster than the one before it.
    private const double LeastSpeedUp = 1.25;

    public JsonNode? Json() =>
        JsonReport.List(
            points.Select(point => new
            {
                point.Qubits,
                point.RuntimeSeconds,
                point.CodeDistance,
                point.TFactories,
            })
        );

    public void Write(Page page)
    {
        string[] Row(PhysicalCost point) =>
            [
                Count(point.Qubits),
                PhysicalReport.Runtime(point.RuntimeSeconds),
                PhysicalReport.Runtime(shots * point.RuntimeSeconds),
                Count(point.CodeDistance),
                Count(point.TFactories),
            ];
        List<PhysicalCost> shown = [.. points.Take(1)];
        foreach (PhysicalCost point in points.Skip(1))
        {
            if (point == points[^1] || LeastSpeedUp * point.RuntimeSeconds <= shown[^1].RuntimeSeconds)
            {
                shown.Add(point);
            }
        }

        page.Table(
            $"Qubits against time ({shown.Count} of the {points.Count} machines that --json lists)",
            ["physical qubits", "time for one shot", "time for all shots", "code distance", "T factories"],
            shown.Select(Row)
        );
    }

    public Chart Chart(string problemName, double time, Machine machine)
    {
        // A logarithmic axis has no place for a circuit that takes no time.
        PhysicalCost[] shown = [.. points.Where(point => point.RuntimeSeconds > 0)];
        double[] seconds = Array.ConvertAll(shown, point => point.RuntimeSeconds);
        double[] qubits = Array.ConvertAll(shown, point => (double)point.Qubits);
        double[] ofData = Array.ConvertAll(shown, point => (double)(point.Qubits - point.TFactoryQubits));
        return new Chart(
            $"{problemName}, t = {Number(time, "G6")}\n"
                + $"{machine.QubitModel}, {machine.QecScheme}, error budget {Number(machine.ErrorBudget)}",
            "seconds for one shot",
            "physical qubits",
            Logarithmic: true,
            [
                new("the whole machine", Hue: 0, Plots.Chart.Style.Joined, seconds, qubits),
                new("without its T factories", Hue: 1, Plots.Chart.Style.Dashed, seconds, ofData),
            ]
        );
    }
}

using TrotterLcu.Costing.Resources;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The QDK's estimate of a machine, for a person to read.</summary>
internal static class PhysicalReport
{
    private const double MillisecondsPerSecond = 1000;

    public static string[] Notes(PhysicalCost physical) =>
        physical.Traced
            ? []
            : ["The QDK would take too long to trace this circuit, so its estimator was given our logical counts."];

    public static string SynthesisText(Synthesis synthesis) =>
        $"{Number(synthesis.TGatesPerRotation, "F1")} T gates per rotation at "
        + $"accuracy {Number(synthesis.Accuracy, "0.##e0")}";

    public static string TimeAndQubits(double seconds, PhysicalCost physical) =>
        $"{Runtime(seconds)} on {Count(physical.Qubits)} physical qubits";

    /// <param name="shot">Which shot the estimate is for, such as "one shot".</param>
    public static void Write(Page page, PhysicalCost physical, Machine machine, string shot, double allSeconds)
    {
        string title =
            $"Physical estimate by the QDK ({machine.QubitModel}, {machine.QecScheme}, "
            + $"error budget {Number(machine.ErrorBudget)} per shot)";
        string[][] rows =
        [
            ["physical qubits", Count(physical.Qubits)],
            ["time for all shots", Runtime(allSeconds)],
            [$"time for {shot}", Runtime(physical.RuntimeSeconds)],
            [$"T states for {shot}", Count(physical.TStates)],
            ["code distance", Count(physical.CodeDistance)],
            ["logical qubits", Count(physical.LogicalQubits)],
            ["T factories", Count(physical.TFactories)],
            ["their qubits", Count(physical.TFactoryQubits)],
        ];
        page.Table(title, rows[0], rows[1..]);
    }

    /// <summary>As <see cref="Duration"/>, with more digits for the short time of one shot.</summary>
    public static string Runtime(double seconds) =>
        seconds switch
        {
            < 1 => $"{Number(seconds * MillisecondsPerSecond, "0.###")} ms",
            < 100 => $"{Number(seconds, "0.#")} s",
            _ => Duration(seconds),
        };
}

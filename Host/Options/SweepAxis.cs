using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Options;

/// <summary>What can differ between the problems of a sweep.</summary>
/// <param name="Name">Its word for --sweep and --also, and that of its own option.</param>
/// <param name="Label">For the axis of a chart.</param>
internal sealed record SweepAxis(string Name, string Label, Func<ComparisonProblem, double> Of)
{
    public static readonly SweepAxis Time = new("time", "time t", problem => problem.Time);
    public static readonly SweepAxis Qubits = new("qubits", "system qubits n", problem => problem.Hamiltonian.Qubits);
    public static readonly SweepAxis Epsilon = new("epsilon", "accuracy ε", problem => problem.Options.TargetError);
    public static readonly SweepAxis[] All = [Time, Qubits, Epsilon];

    /// <summary>Such as "t = 10". The symbol is the label's last letter.</summary>
    public string ValueIn(ComparisonProblem problem) =>
        $"{Label[^1]} = {TextReport.Number(Of(problem), this == Epsilon ? "0.###e0" : "G6")}";
}

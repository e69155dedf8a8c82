namespace TrotterLcu.Costing.Comparisons;

/// <summary>The problems that a comparison runs through.</summary>
/// <param name="Varied">Null for a single comparison.</param>
/// <param name="Repeated">What differs between the first half of the points and the second; null when there is one series.</param>
internal sealed record Sweep(Sweep.Axis? Varied, Sweep.Axis? Repeated, Sweep.Point[] Points)
{
    public enum Axis
    {
        Time,
        Qubits,
        Epsilon,
    }

    public static string Name(Axis axis) => axis.ToString().ToLowerInvariant();

    /// <summary>What is null comes from the other options; a null time is the number of qubits.</summary>
    internal readonly record struct Point(double? Time, int? Qubits, double? Epsilon)
    {
        public Point With(Axis axis, double value) =>
            axis switch
            {
                Axis.Time => this with { Time = value },
                Axis.Qubits => this with { Qubits = (int)value },
                _ => this with { Epsilon = value },
            };
    }
}

using System.Diagnostics;

namespace TrotterLcu.Host.Options;

/// <summary>
/// One problem of a sweep. What is null comes from the other options; a null time is the number of qubits.
/// </summary>
internal readonly record struct SweepPoint(double? Time, int? Qubits, double? Epsilon)
{
    public SweepPoint With(SweepAxis axis, double value) =>
        axis switch
        {
            SweepAxis.Time => this with { Time = value },
            SweepAxis.Qubits => this with { Qubits = (int)value },
            SweepAxis.Epsilon => this with { Epsilon = value },
            _ => throw new UnreachableException(),
        };
}

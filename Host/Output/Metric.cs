namespace TrotterLcu.Host.Output;

/// <summary>The figure that a sweep plots and fits.</summary>
internal enum Metric
{
    Depth,
    Rotations,
    Cnots,
    T,
    Total,
    Qubits,
}

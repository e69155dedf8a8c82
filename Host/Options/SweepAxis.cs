namespace TrotterLcu.Host.Options;

/// <summary>What can differ between the problems of a sweep.</summary>
internal enum SweepAxis
{
    Time,
    Qubits,
    Epsilon,
}

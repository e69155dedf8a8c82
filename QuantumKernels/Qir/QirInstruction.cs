namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>A gate, a measurement in Z or a reset.</summary>
/// <param name="Name">As in QIR, with "dg" added for an adjoint. Every measurement is "m".</param>
/// <param name="Qubits">Controls first.</param>
/// <param name="Angle">θ of a rotation exp(−iθP/2).</param>
/// <param name="Result">Where a measurement puts its outcome.</param>
internal readonly record struct QirInstruction(string Name, int[] Qubits, double? Angle = null, int Result = -1)
{
    public const string Measure = "m",
        Reset = "reset";

    public bool IsGate => Name is not (Measure or Reset);
}

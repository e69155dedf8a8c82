namespace TrotterLcu.Sampling.Paulis;

/// <summary>A real multiple of a Pauli string.</summary>
public readonly record struct PauliTerm(double Coefficient, PauliString Pauli);

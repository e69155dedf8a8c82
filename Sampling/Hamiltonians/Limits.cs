namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Sizes well above real use. Input beyond them is refused before memory is set aside for it.</summary>
internal static class Limits
{
    public const int Megabytes = 512;
    public const int Bytes = Megabytes << 20;
    public const int Nesting = 64;
    public const int Qubits = 1_000_000;
    public const int Terms = 20_000_000;
    public const int Orbitals = 500;

    /// <summary>Ladder operators or projectors in one product. Each doubles its Pauli terms.</summary>
    public const int ExpandedFactors = 20;
}

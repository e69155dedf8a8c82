namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Sizes well above real use. Input beyond them is refused before memory is set aside for it.</summary>
internal static class Limits
{
    public const int Bytes = 512 << 20;
    public const int Nesting = 64;
    public const int Qubits = 1_000_000;
    public const int Terms = 20_000_000;
    public const int Orbitals = 500;
}

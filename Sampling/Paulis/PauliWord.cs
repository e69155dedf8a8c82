using System.Numerics;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// The letters on qubits 64·Index to 64·Index + 63. A bit in X alone is X, in Z alone is Z, in both is Y.
/// </summary>
internal readonly record struct PauliWord(int Index, ulong X, ulong Z)
{
    public ulong Support => X | Z;

    /// <summary>
    /// On how many qubits two words of one index have different letters. They anticommute when it is odd.
    /// </summary>
    public int Clashes(PauliWord other) => BitOperations.PopCount((X & other.Z) ^ (Z & other.X));

    public int SharedQubits(PauliWord other) => BitOperations.PopCount(Support & other.Support);

    /// <summary>
    /// The product with a word on the same qubits. Its power of i is added to <paramref name="phase"/>.
    /// </summary>
    public PauliWord Times(PauliWord right, ref int phase)
    {
        // A word is i^|X&Z| X^X Z^Z, and each Z that passes an X of the right factor gives −1.
        ulong x = X ^ right.X;
        ulong z = Z ^ right.Z;
        phase +=
            BitOperations.PopCount(X & Z)
            + BitOperations.PopCount(right.X & right.Z)
            + (2 * BitOperations.PopCount(Z & right.X))
            - BitOperations.PopCount(x & z);
        return new PauliWord(Index, x, z);
    }
}

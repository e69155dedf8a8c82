namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>The majority of three commuting bits, which one Toffoli writes to an ancilla.</summary>
internal readonly record struct Carry(SignedPauli First, SignedPauli Second, SignedPauli Third);

/// <summary>
/// Rotations by Hamming-weight phasing (Gidney, arXiv:1709.06648): compute the carries, rotate, and undo the carries.
/// With no carries it is plain rotations. It mirrors Phasing.PhasedBatch in Q#.
/// </summary>
/// <param name="Carries">Each goes to the next ancilla after the scratch qubits, and may read those before it.</param>
/// <param name="Rotations">On the system and the carries.</param>
/// <param name="Phase">The batch also multiplies the state by exp(−i · Phase).</param>
internal sealed record PhasedBatch(Carry[] Carries, PauliRotation[] Rotations, double Phase = 0)
{
    /// <summary>The first two ancillas hold the controls of each Toffoli in turn.</summary>
    public const int ScratchQubits = 2;

    public int Ancillas => Carries.Length == 0 ? 0 : ScratchQubits + Carries.Length;

    /// <summary>Its T gates at the price that steers compilation.</summary>
    public double Price => TPrices.Of(Rotations.Length, Carries.Length);
}

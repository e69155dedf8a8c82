using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Simulation.FullState.Noise;

/// <summary>
/// One shot's two-qubit depolarising noise: after each two-qubit gate, with a given chance, one of the 15 Paulis on its
/// qubits other than the identity. It draws the number of gates until the next fault, so a gate with none costs
/// nothing.
/// </summary>
internal sealed class Faults
{
    private const string Letters = "IXYZ";

    private readonly double logNoFault;
    private RandomStream random;
    private double gatesBeforeFault;

    /// <param name="chance">Above 0, and at most 1.</param>
    public Faults(double chance, RandomStream random)
    {
        // 1 − chance would lose the digits of a small chance.
        const double Small = 1e-8;
        logNoFault = chance < Small ? -chance : Math.Log(1 - chance);
        this.random = random;
        DrawGap();
    }

    /// <summary>Moves past this many two-qubit gates if none of them has a fault, and says whether it did.</summary>
    public bool TrySkip(int gates)
    {
        if (gatesBeforeFault < gates)
        {
            return false;
        }

        gatesBeforeFault -= gates;
        return true;
    }

    /// <summary>
    /// Moves past one two-qubit gate, and returns the letter, I if none, that then hits each of its qubits.
    /// </summary>
    public (char First, char Second) Next()
    {
        if (TrySkip(1))
        {
            return ('I', 'I');
        }

        int pauli = 1 + random.NextIndex((Letters.Length * Letters.Length) - 1);
        DrawGap();
        return (Letters[pauli % Letters.Length], Letters[pauli / Letters.Length]);
    }

    private void DrawGap() => gatesBeforeFault = Math.Floor(Math.Log(1 - random.NextDouble()) / logNoFault);
}

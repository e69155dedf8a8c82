using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>What one shot measured. This is the one rule that turns outcomes into a value.</summary>
/// <param name="Factor">The circuit's weight, times what its ancillas' outcomes contribute.</param>
/// <param name="Negative">Has a letter on each of the system's qubits whose outcome was −1.</param>
internal readonly record struct ShotOutcome(double Factor, PauliString Negative)
{
    /// <param name="measured">The system's qubits that were measured, in the order of their outcomes.</param>
    /// <param name="outcomes">±1 for each measurement: first the ancillas', then the system's.</param>
    public static ShotOutcome Of(
        CircuitKind kind,
        double weight,
        ReadOnlySpan<int> measured,
        ReadOnlySpan<int> outcomes
    )
    {
        int ancillaOutcomes = outcomes.Length - measured.Length;
        PauliString negative = PauliString.Identity;
        for (int k = 0; k < measured.Length; k++)
        {
            if (outcomes[ancillaOutcomes + k] < 0)
            {
                negative = negative.Times(PauliString.On(measured[k], 'Z'), out _);
            }
        }

        return new ShotOutcome(weight * kind.Shape().ShotFactor(outcomes[..ancillaOutcomes]), negative);
    }

    /// <param name="bits">Bit q is set where qubit q gave −1.</param>
    public static ShotOutcome OfBits(double factor, ulong bits) => new(factor, PauliString.FromMasks(0, bits));

    /// <summary>The shot's value for terms that all agree with the measured basis.</summary>
    public double ValueOf(ReadOnlySpan<PauliTerm> terms)
    {
        double value = 0;
        foreach (ref readonly PauliTerm term in terms)
        {
            value += term.Coefficient * (1 - (2 * (term.Pauli.SharedQubits(Negative) & 1)));
        }

        return Factor * value;
    }
}

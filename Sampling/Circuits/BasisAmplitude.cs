using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>One term of a sum of basis states.</summary>
/// <param name="Ones">X on each qubit that is 1, so its X mask is the state's index.</param>
internal readonly record struct BasisAmplitude(PauliString Ones, Complex Value)
{
    /// <summary>The term after a Pauli string has acted on it.</summary>
    public BasisAmplitude After(PauliString pauli)
    {
        // The product acts on |0…0⟩, where Z does nothing and Y is iX.
        PauliString product = pauli.Times(Ones, out int phase);
        PauliString ones = PauliString.Identity;
        foreach ((int qubit, char letter) in product.Factors().Where(factor => factor.Letter != 'Z'))
        {
            ones = ones.Times(PauliString.On(qubit, 'X'), out _);
            phase += letter == 'Y' ? 1 : 0;
        }

        return new BasisAmplitude(ones, Value * Gate.PowerOfI(phase & 3));
    }
}

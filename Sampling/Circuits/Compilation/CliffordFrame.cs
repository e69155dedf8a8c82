using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Compilation;

/// <summary>
/// The product C of the entanglers applied so far, held as the images C P C† of each qubit's X and Z.
/// </summary>
internal sealed class CliffordFrame(int qubits)
{
    private readonly Gate[] imagesOfX = Singles(qubits, 'X');
    private readonly Gate[] imagesOfZ = Singles(qubits, 'Z');

    public void Apply(CompiledGate entangler)
    {
        for (int qubit = 0; qubit < imagesOfX.Length; qubit++)
        {
            imagesOfX[qubit] = entangler.Conjugate(imagesOfX[qubit]);
            imagesOfZ[qubit] = entangler.Conjugate(imagesOfZ[qubit]);
        }
    }

    /// <summary>C P C†, as a Pauli with the phase 0 or 2.</summary>
    public Gate ImageOf(PauliString pauli)
    {
        Gate image = default;
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            // Y is iXZ.
            image = letter == 'Z' ? image : image.Times(imagesOfX[qubit]);
            image = letter == 'X' ? image : image.Times(imagesOfZ[qubit]);
            image = letter == 'Y' ? image.Times(PauliString.Identity, 1) : image;
        }

        return image;
    }

    private static Gate[] Singles(int qubits, char letter) =>
        [.. Enumerable.Range(0, qubits).Select(qubit => Gate.PhasedPauli(PauliString.On(qubit, letter), 0))];
}

using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Compilation;

/// <summary>A gate of a circuit that was compiled to save CNOTs. It mirrors Compiled.CompiledGate in Q#.</summary>
internal readonly record struct CompiledGate(CompiledGate.Role Kind, PauliString Pauli, double Angle)
{
    public enum Role
    {
        /// <summary>exp(−i · Angle · Pauli).</summary>
        Rotation,

        /// <summary>
        /// For a Pauli A ⊗ B on two qubits: applies B where A is −1, which is the same as A where B is −1. It is a CNOT
        /// between changes of basis, and its own inverse.
        /// </summary>
        Entangler,

        /// <summary>A rotation of one qubit by the angle ±π/4, which is only a change of basis.</summary>
        QuarterTurn,
    }

    public GateCount Count => GateCount.Of([this]);

    public static CompiledGate Of(PauliRotation rotation) => new(Role.Rotation, rotation.Pauli, rotation.Angle);

    public static CompiledGate Entangler(int first, char firstLetter, int second, char secondLetter) =>
        new(Role.Entangler, PauliString.On(first, firstLetter).Times(PauliString.On(second, secondLetter), out _), 0);

    /// <summary>E P E for this entangler E and a signed Pauli P.</summary>
    public Gate Conjugate(Gate pauli)
    {
        if (pauli.Pauli.Clashes(Pauli) == 0)
        {
            return pauli;
        }

        (int Qubit, char Letter)[] ends = [.. Pauli.Factors()];
        PauliString a = PauliString.On(ends[0].Qubit, ends[0].Letter);
        PauliString b = PauliString.On(ends[1].Qubit, ends[1].Letter);

        // A letter that anticommutes with A gains the factor B, and the other way round. The two factors anticommute
        // with each other's letter, so gaining both changes the sign.
        bool gainsB = !pauli.Pauli.CommutesWith(a);
        bool gainsA = !pauli.Pauli.CommutesWith(b);
        Gate image = gainsB ? pauli.Times(b, 0) : pauli;
        return gainsA ? image.Times(a, gainsB ? 2 : 0) : image;
    }
}

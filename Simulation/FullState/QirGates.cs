using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState;

/// <summary>QIR's gates as Pauli rotations.</summary>
internal static class QirGates
{
    /// <summary>Rotations, in the order applied, whose product is the gate up to a global phase.</summary>
    public static IEnumerable<PauliRotation> Rotations(QirInstruction gate)
    {
        PauliRotation Turn(string letters, double angle) => new(Product(letters, gate.Qubits, subset: ~0), angle);
        return gate.Name switch
        {
            ['r', .. string letters] => [Turn(letters, gate.Angle!.Value / 2)],
            "h" => [Turn("z", Math.PI / 2), Turn("y", Math.PI / 4)],
            "s" => [Turn("z", Math.PI / 4)],
            "sdg" => [Turn("z", -Math.PI / 4)],
            "t" => [Turn("z", Math.PI / 8)],
            "tdg" => [Turn("z", -Math.PI / 8)],
            "sx" => [Turn("x", Math.PI / 4)],
            "swap" => [Turn("xx", Math.PI / 4), Turn("yy", Math.PI / 4), Turn("zz", Math.PI / 4)],
            "x" or "y" or "z" or "cx" or "cy" or "cz" or "ccx" => Reflection(gate.Name.Replace('c', 'z'), gate.Qubits),
            _ => throw new InvalidDataException($"The gate {gate.Name} cannot be simulated."),
        };
    }

    // A controlled Pauli is exp(iπ Π(1 − P_k)/2), with P_k = Z on each control. Multiplied out, its terms commute.
    private static IEnumerable<PauliRotation> Reflection(string letters, int[] qubits)
    {
        int subsets = 1 << qubits.Length;
        for (int subset = 1; subset < subsets; subset++)
        {
            double angle = -Bits.Sign((ulong)subset) * Math.PI / subsets;
            yield return new PauliRotation(Product(letters, qubits, subset), angle);
        }
    }

    /// <summary>The letters at the places whose bit is set in the subset, each on its qubit.</summary>
    private static PauliString Product(string letters, int[] qubits, int subset)
    {
        PauliString product = PauliString.Identity;
        for (int k = 0; k < qubits.Length; k++)
        {
            if (((subset >> k) & 1) == 1)
            {
                product = product.Times(PauliString.On(qubits[k], char.ToUpperInvariant(letters[k])), out _);
            }
        }

        return product;
    }
}

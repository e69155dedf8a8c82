using System.Numerics;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState.Noise;

/// <summary>The judge of noise: a dense density matrix under the instructions of a QIR file.</summary>
internal static class DensityMatrix
{
    /// <summary>The mean of the product of all the circuit's outcomes, with +1 for Zero.</summary>
    public static double MeanOfOutcomes(QirCircuit circuit, double noise)
    {
        int qubits = circuit.Qubits;
        Ket zero = Dense.State(new string('0', qubits));
        Operator rho = zero.OuterProduct(zero);
        Operator On(int qubit, char letter) => Dense.Pauli(PauliString.On(qubit, letter), qubits);
        Operator Under(Operator gate) => gate * rho * gate.ConjugateTranspose();
        foreach (QirInstruction instruction in circuit.Instructions)
        {
            int first = instruction.Qubits[0];
            Operator isZero = (Dense.Identity(qubits) + On(first, 'Z')) / 2;
            Operator isOne = Dense.Identity(qubits) - isZero;
            rho = instruction.Name switch
            {
                QirInstruction.Measure => Under(isZero) - Under(isOne),
                QirInstruction.Reset => Under(isZero) + Under(On(first, 'X') * isOne),
                "h" => Under((On(first, 'X') + On(first, 'Z')) / Math.Sqrt(2)),
                "s" => Under(isZero + (isOne * Complex.ImaginaryOne)),
                "sdg" => Under(isZero - (isOne * Complex.ImaginaryOne)),
                ['c', char letter] => Under(
                    isZero + (isOne * On(instruction.Qubits[1], char.ToUpperInvariant(letter)))
                ),
                ['r', .. string axes] => Under(
                    Dense.Rotation(Letters(axes, instruction), instruction.Angle!.Value / 2, qubits)
                ),
                string letter => Under(Dense.Pauli(Letters(letter, instruction), qubits)),
            };
            if (instruction.Qubits is [_, int second])
            {
                IEnumerable<Operator> faults = from a in "IXYZ" from b in "IXYZ" select On(first, a) * On(second, b);
                rho = faults.Skip(1).Aggregate(rho * (1 - noise), (sum, fault) => sum + (Under(fault) * (noise / 15)));
            }
        }

        return rho.Trace().Real;
    }

    private static PauliString Letters(string letters, QirInstruction instruction) =>
        instruction
            .Qubits.Zip(letters.ToUpperInvariant(), PauliString.On)
            .Aggregate((product, letter) => product.Times(letter, out _));
}

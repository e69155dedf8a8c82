using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Reference;

internal static class DenseGates
{
    /// <summary>The product of rotations and Paulis with their controls, the first applied first.</summary>
    public static Operator Product(IEnumerable<Gate> gates, int qubits) =>
        gates.Aggregate(Dense.Identity(qubits), (earlier, gate) => Controlled(gate, qubits) * earlier);

    public static void AssertSameUpToPhase(Operator expected, Operator actual) =>
        Assert.Equal(expected.RowCount, expected.ConjugateTransposeThisAndMultiply(actual).Trace().Magnitude, 1e-10);

    private static Operator Controlled(Gate gate, int qubits)
    {
        if (gate.Control is not int control)
        {
            return Dense.Gate(gate, qubits);
        }

        Operator whereOne = (Dense.Identity(qubits) - Dense.Pauli(PauliString.On(control, 'Z'), qubits)) / 2;
        return Dense.Identity(qubits) - whereOne + (whereOne * Dense.Gate(gate, qubits));
    }
}

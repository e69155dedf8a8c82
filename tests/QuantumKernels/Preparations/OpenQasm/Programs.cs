using System.Numerics;
using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.QuantumKernels.Preparations.OpenQasm;

/// <summary>Reads programs, and builds the matrices that they are judged by.</summary>
internal static class Programs
{
    public const string Version2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    public const string Version3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

    public static OpenQasmState Read(string program, int qubits) => (OpenQasmState)StateFile.Parse(program, qubits);

    /// <summary>The matrix of statements on the register q.</summary>
    public static Operator MatrixOf(string statements, int qubits, string header = Version3) =>
        MatrixOf(Read($"{header}qreg q[{qubits}];\n{statements}", qubits).Gates, qubits);

    public static Operator MatrixOf(IReadOnlyList<Gate> gates, int qubits) =>
        Operator.Build.DenseOfColumnVectors(
            Dense
                .Identity(qubits)
                .EnumerateColumns()
                .Select(column => gates.Aggregate(column, (state, gate) => DenseBackend.Apply(gate, state)))
        );

    public static Operator Pauli(string label) => Dense.Pauli(PauliString.FromLabel(label), label.Length);

    /// <summary>exp(−iθG/2).</summary>
    public static Operator Turn(Operator generator, double theta) => Dense.Exp(generator * new Complex(0, -theta / 2));

    public static Complex Cis(double phase) => Complex.FromPolarCoordinates(1, phase);

    /// <summary>Puts a control before the gate's qubits, as qubit 0.</summary>
    public static Operator Controlled(Operator gate, bool onOne = true)
    {
        Operator active = (Pauli("I") + (Pauli("Z") * (onOne ? -1 : 1))) / 2;
        return gate.KroneckerProduct(active)
            + Operator.Build.DenseIdentity(gate.RowCount).KroneckerProduct(Pauli("I") - active);
    }

    public static void AssertSameUpToPhase(Operator expected, Operator actual, string what = "")
    {
        Complex overlap = (expected.ConjugateTranspose() * actual).Trace();
        double distance = ((expected * Cis(overlap.Phase)) - actual).FrobeniusNorm();
        Assert.True(distance < 1e-10, $"{what} is off by {distance}.");
    }
}

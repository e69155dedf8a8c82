using System.Numerics;
using TrotterLcu.QuantumKernels.Preparations.OpenQasm;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Tests.Reference;
using static TrotterLcu.Tests.QuantumKernels.Preparations.OpenQasm.Programs;

namespace TrotterLcu.Tests.QuantumKernels.Preparations.OpenQasm;

/// <summary>
/// Each gate is judged by the matrix that its vendor states, with its first operand as the lowest bit.
/// </summary>
public class GateLibraryTests
{
    // One is negative and one is past 2π, where a reduction would change a sign.
    private const double A = -0.7,
        B = 7.3,
        C = 1.9,
        D = 0.4;

    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Operator X = Pauli("X"),
        Y = Pauli("Y"),
        Z = Pauli("Z"),
        H = (X + Z) / Math.Sqrt(2),
        RootX = ((Pauli("I") * (1 + I)) + (X * (1 - I))) / 2,
        Swap = (Pauli("II") + Pauli("XX") + Pauli("YY") + Pauli("ZZ")) / 2;

    private static readonly (string Names, int Parameters, Operator Matrix)[] Table =
    [
        ("id i", 0, Pauli("I")),
        ("u0 sleep", 1, Pauli("I")),
        ("gphase", 1, Diagonal(Cis(A))),
        ("x", 0, X),
        ("y", 0, Y),
        ("z", 0, Z),
        ("h", 0, H),
        ("s", 0, Diagonal(1, I)),
        ("sdg si", 0, Diagonal(1, -I)),
        ("t", 0, Diagonal(1, Cis(Math.PI / 4))),
        ("tdg ti", 0, Diagonal(1, Cis(-Math.PI / 4))),
        ("sx v", 0, RootX),
        ("sxdg vi", 0, RootX.ConjugateTranspose()),
        ("rx", 1, Turn(X, A)),
        ("ry", 1, Turn(Y, A)),
        ("rz Rz", 1, Turn(Z, A)),
        ("p phase u1 phaseshift", 1, Diagonal(1, Cis(A))),
        ("U u u3", 3, U(A, B, C)),
        ("u2", 2, U(Math.PI / 2, A, B)),
        ("r prx U1q", 2, Turn(InPlane(B), A)),
        ("gpi", 1, InPlane(A)),
        ("gpi2", 1, Turn(InPlane(A), Math.PI / 2)),
        ("CX cx cnot", 0, Controlled(X)),
        ("cy", 0, Controlled(Y)),
        ("cz", 0, Controlled(Z)),
        ("ch", 0, Controlled(H)),
        ("cs", 0, Diagonal(1, 1, 1, I)),
        ("csdg", 0, Diagonal(1, 1, 1, -I)),
        ("csx cv", 0, Controlled(RootX)),
        ("cp cphase cu1 cphaseshift", 1, Diagonal(1, 1, 1, Cis(A))),
        ("cphaseshift00", 1, Diagonal(Cis(A), 1, 1, 1)),
        ("cphaseshift01", 1, Diagonal(1, 1, Cis(A), 1)),
        ("cphaseshift10", 1, Diagonal(1, Cis(A), 1, 1)),
        ("crx", 1, Controlled(Turn(X, A))),
        ("cry", 1, Controlled(Turn(Y, A))),
        ("crz", 1, Controlled(Turn(Z, A))),
        ("cu3", 3, Controlled(U(A, B, C))),
        ("cu", 4, Controlled(U(A, B, C) * Cis(D))),
        ("swap", 0, Swap),
        ("iswap", 0, Swap * Diagonal(1, I, I, 1)),
        ("pswap", 1, Swap * Diagonal(1, Cis(A), Cis(A), 1)),
        ("rxx xx", 1, Turn(Pauli("XX"), A)),
        ("ryy yy", 1, Turn(Pauli("YY"), A)),
        ("rzz zz RZZ", 1, Turn(Pauli("ZZ"), A)),
        ("ZZ", 0, Turn(Pauli("ZZ"), Math.PI / 2)),
        ("rzx", 1, Turn(Pauli("ZX"), A)),
        ("Rxxyyzz", 3, Turn((Pauli("XX") * A) + (Pauli("YY") * B) + (Pauli("ZZ") * C), 1)),
        ("dcx", 0, Swap * Controlled(X) * Swap * Controlled(X)),
        ("ecr", 0, (Pauli("XI") - Pauli("YX")) / Math.Sqrt(2)),
        ("xy", 1, Mixing(4, 1, 2, Math.Cos(A / 2), I * Math.Sin(A / 2), I * Math.Sin(A / 2))),
        ("xx_plus_yy", 2, Exchange(1, 2)),
        ("xx_minus_yy", 2, Exchange(0, 3)),
        ("ms", 3, Turn(InPlane(B).KroneckerProduct(InPlane(A)), C)),
        ("ccx ccnot", 0, Controlled(Controlled(X))),
        ("ccz", 0, Controlled(Controlled(Z))),
        ("cswap", 0, Controlled(Swap)),
        ("c3x", 0, Controlled(Controlled(Controlled(X)))),
        ("c4x", 0, Controlled(Controlled(Controlled(Controlled(X))))),
        ("c3sqrtx c3sx", 0, Controlled(Controlled(Controlled(RootX)))),
        ("rccx", 0, Mixing(8, 3, 7, 0, -I, I) * Diagonal(1, 1, 1, 1, 1, -1, 1, 1)),
        ("rc3x rcccx", 0, Mixing(16, 7, 15, 0, 1, -1) * Diagonal(1, 1, 1, I, 1, 1, 1, 1, 1, 1, 1, -I, 1, 1, 1, 1)),
    ];

    [Fact]
    public void EveryGateHasItsVendorsMatrixAndPhase()
    {
        Assert.Equal(GateLibrary.Names.Order(), Table.SelectMany(row => row.Names.Split(' ')).Order());
        foreach ((string names, int parameters, Operator matrix) in Table)
        {
            foreach (string call in names.Split(' ').Select(name => Call(name, parameters)))
            {
                AssertGate(Controlled(matrix), "ctrl @ " + call);
                if (matrix.RowCount > 1)
                {
                    AssertGate(matrix, call);
                }
            }
        }
    }

    [Fact]
    public void EverySmallGateTakesEveryModifier()
    {
        foreach ((string names, int parameters, Operator matrix) in Table.Where(row => row.Matrix.RowCount <= 4))
        {
            string call = Call(names.Split(' ')[0], parameters);
            Operator inverse = matrix.ConjugateTranspose();
            AssertGate(Controlled(Controlled(inverse), onOne: false), "negctrl @ inv @ ctrl @ " + call);
            AssertGate(Controlled(inverse * inverse), "pow(-2) @ ctrl @ " + call);
            AssertGate(Controlled(matrix), "ctrl @ pow(3) @ pow(1/3) @ " + call);
        }
    }

    [Fact]
    public void AFractionalPowerIsThePrincipalOne()
    {
        Operator symmetric = (Pauli("II") + Swap) / 2;
        AssertGate(Controlled(RootX), "ctrl @ pow(0.5) @ x");
        AssertGate(Controlled(Diagonal(1, Cis(-0.3 * Math.PI))), "pow(-0.3) @ cz");
        AssertGate(Controlled(symmetric + ((Pauli("II") - symmetric) * I)), "ctrl @ pow(0.5) @ swap");
        AssertGate(Controlled(Turn(Pauli("ZX"), 0.25 * A)), $"ctrl @ pow(0.25) @ rzx({A})");
        AssertGate(Controlled(Turn(Y, (7 - (4 * Math.PI)) / 2)), "ctrl @ pow(0.5) @ ry(7)");
        AssertGate(Controlled(Controlled(Controlled(RootX))), "pow(0.5) @ c3x");
    }

    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    public void AGateTakesAnyNumberOfControls(int controls)
    {
        string qubits = string.Join(", ", Enumerable.Range(0, controls + 1).Select(k => $"q[{k}]"));
        Ket spread = Dense.State("r" + new string('+', controls - 1) + "l");
        string[] names = ["h", "t", "sx", "ry"];
        foreach ((string name, int parameters, Operator matrix) in Table)
        {
            string first = name.Split(' ')[0];
            if (!names.Contains(first))
            {
                continue;
            }

            (int zero, int one) = ((1 << controls) - 1, (2 << controls) - 1);
            Ket expected = spread.Clone();
            expected[zero] = (matrix[0, 0] * spread[zero]) + (matrix[0, 1] * spread[one]);
            expected[one] = (matrix[1, 0] * spread[zero]) + (matrix[1, 1] * spread[one]);
            string program = $"qubit[{controls + 1}] q; ctrl({controls}) @ {Call(first, parameters)} {qubits};";
            IReadOnlyList<Gate> gates = Read(program, controls + 1).Gates;
            Ket actual = gates.Aggregate(spread, (state, gate) => DenseBackend.Apply(gate, state));
            Sampling.States.Prepared.AssertSameUpToPhase(expected, actual);
        }
    }

    [Fact]
    public void BraketsMatrixHasItsFirstQubitAsTheHighestBit()
    {
        const string Pragma =
            "#pragma braket unitary([[1.0, 0, 0, 0], [0, 1.0im, 0, 0], "
            + "[0, 0, 0.6, 0.8im], [0, 0, -0.8, 0 + 0.6im]]) q[0], q[1]";
        Operator given = Diagonal(1, I, 0.6, 0.6 * I);
        (given[2, 3], given[3, 2]) = (0.8 * I, -0.8);
        AssertSameUpToPhase(Swap * given * Swap, MatrixOf(Pragma, 2));
    }

    private static string Call(string name, int parameters) =>
        parameters == 0 ? name : $"{name}({string.Join(", ", new[] { A, B, C, D }[..parameters])})";

    private static void AssertGate(Operator expected, string call)
    {
        int qubits = int.Log2(expected.RowCount);
        string operands = string.Join(", ", Enumerable.Range(0, qubits).Select(k => $"q[{k}]"));
        AssertSameUpToPhase(expected, MatrixOf($"{call} {operands};", qubits), call);
    }

    private static Operator Diagonal(params Complex[] entries) => Operator.Build.DenseOfDiagonalArray(entries);

    private static Operator InPlane(double phi) => (X * Math.Cos(phi)) + (Y * Math.Sin(phi));

    private static Operator U(double theta, double phi, double lambda) =>
        Diagonal(1, Cis(phi)) * Turn(Y, theta) * Diagonal(1, Cis(lambda));

    private static Operator Exchange(int low, int high) =>
        Mixing(4, low, high, Math.Cos(A / 2), -I * Math.Sin(A / 2) * Cis(-B), -I * Math.Sin(A / 2) * Cis(B));

    /// <summary>The identity but for a block on two basis states.</summary>
    private static Operator Mixing(int size, int low, int high, Complex diagonal, Complex above, Complex below)
    {
        Operator matrix = Operator.Build.DenseIdentity(size);
        (matrix[low, low], matrix[low, high]) = (diagonal, above);
        (matrix[high, low], matrix[high, high]) = (below, diagonal);
        return matrix;
    }
}

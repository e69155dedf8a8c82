using System.Numerics;
using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.States;

namespace TrotterLcu.Tests.QuantumKernels.Preparations;

/// <summary>
/// Each program is judged by its gates' 2×2 matrices, as Qiskit's and Q#'s documentation define them.
/// </summary>
public class StateFileTests
{
    private const int Qubits = 5;
    private const string Qasm2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    private const string Qasm3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

    private static readonly Operator X = Pauli("X");
    private static readonly Operator Y = Pauli("Y");
    private static readonly Operator Z = Pauli("Z");
    private static readonly Operator H = (X + Z) / Math.Sqrt(2);
    private static readonly Operator SqrtX = H * Phase(Math.PI / 2) * H;

    // Spreads the amplitudes, so that every later gate and every relative phase shows.
    private static readonly Step[] Spread =
    [
        .. Enumerable.Range(0, Qubits).Select(q => new Step(Turn(Y, 0.5 + (0.4 * q)), q)),
    ];

    [Fact]
    public void OpenQasm2HasQiskitsMatricesAtEveryAngle()
    {
        string program =
            Qasm2
            + """
                qreg q[3]; qreg w[2]; creg c[5]; // never measured
                gate half(angle1) a, b { ry(angle1/2) b; crz(-angle1) a, b; }
                gate swap a, b { cx a, b; cx b, a; cx a, b; }
                gate outer a, b { half(-0.4) b, a; }
                ry(0.5) q[0]; ry(0.9) q[1]; ry(1.3) q[2]; ry(17e-1) w[0]; ry(2.1) w[1];
                barrier q, w;
                crx(-0.3) q[0], q[1]; cry(7) q[1], q[2]; crz(-pi/3) q[2], w[0]; cu1(-1) w[0], w[1]; cp(-1/2) q[0], w[1];
                cu3(-0.1, 0.2, -2^2) q[0], w[0]; cu(-1, -2, 3, -0.4) w[1], q[1];
                u(1, 2, 3) q[0]; u2(-1, 0) q[1]; U(ln(2), 0, 1) q[2]; sx w[0]; sxdg q[0]; csx q[1], w[1]; ch q[0], q[2];
                rzz(-0.2) q[0], q[1]; rxx(0.3) q[1], q[2]; ryy(-0.7) q[2], w[0];
                outer q[0], q[1]; swap q[0], w[1]; s w; tdg q[1]; cy q[1], q[0];
                ccx q[0], q[1], q[2]; c3x q[0], q[1], q[2], w[0]; c4x w[1], q[0], q[1], w[0], q[2];
                """;
        AssertPrepares(
            program,
            [
                new(Turn(X, -0.3), 1, 0),
                new(Turn(Y, 7), 2, 1),
                new(Turn(Z, -Math.PI / 3), 3, 2),
                new(Phase(-1), 4, 3),
                new(Phase(-0.5), 4, 0),
                new(U(-0.1, 0.2, -4), 3, 0),
                new(U(-1, -2, 3) * Complex.FromPolarCoordinates(1, -0.4), 1, 4),
                new(U(1, 2, 3), 0),
                new(U(Math.PI / 2, -1, 0), 1),
                new(U(Math.Log(2), 0, 1), 2),
                new(SqrtX, 3),
                new(SqrtX.ConjugateTranspose(), 0),
                new(SqrtX, 4, 1),
                new(H, 2, 0),
                Step.Whole(Dense.Rotation(PauliString.FromLabel("ZZ"), -0.1, Qubits)),
                Step.Whole(Dense.Rotation(PauliString.FromLabel("IXX"), 0.15, Qubits)),
                Step.Whole(Dense.Rotation(PauliString.FromLabel("IIYY"), -0.35, Qubits)),
                new(Turn(Y, -0.2), 0),
                new(Turn(Z, 0.4), 0, 1),
                .. Swap(0, 4),
                new(Phase(Math.PI / 2), 3),
                new(Phase(Math.PI / 2), 4),
                new(Phase(-Math.PI / 4), 1),
                new(Y, 0, 1),
                new(X, 2, 0, 1),
                new(X, 3, 0, 1, 2),
                new(X, 2, 4, 0, 1, 3),
            ]
        );
    }

    [Fact]
    public void OpenQasm3TakesLoopsAndModifiers()
    {
        string program =
            Qasm3
            + """
                const int n = 5;
                qubit[n] q; bit[2] unused; float start = 0.5;
                gate fixed a { h a; t a; y a; sdg a; }
                /* measure q; */
                for int s in [0:n-1] ry(start + 0.4 * s) q[s];
                if (start > 0) cry(-0.6) q[(n + 1) % n], q[0];
                ctrl @ ry(-0.3) q[0], q[1]; ctrl(2) @ rx(7) q[0], q[1], q[2]; ctrl(3) @ rz(-1) q[0], q[1], q[2], q[3];
                negctrl @ inv @ fixed q[3], q[4]; pow(2) @ inv @ sx q[2];
                ctrl(2) @ p(-0.7) q[4], q[0], q[1]; ctrl @ u1(-0.2) q[1], q[2]; ctrl @ phase(-0.5) q[0], q[2];
                cphase(-0.9) q[3], q[2]; ctrl @ swap q[0], q[1], q[2];
                """;
        AssertPrepares(
            program,
            [
                new(Turn(Y, -0.6), 0, 1),
                new(Turn(Y, -0.3), 1, 0),
                new(Turn(X, 7), 2, 0, 1),
                new(Turn(Z, -1), 3, 0, 1, 2),
                new(X, 3),
                new((Phase(-Math.PI / 2) * Y * Phase(Math.PI / 4) * H).ConjugateTranspose(), 4, 3),
                new(X, 3),
                new(X, 2),
                new(Phase(-0.7), 1, 4, 0),
                new(Phase(-0.2), 2, 1),
                new(Phase(-0.5), 2, 0),
                new(Phase(-0.9), 2, 3),
                new(X, 1, 2),
                new(X, 2, 0, 1),
                new(X, 1, 2),
            ]
        );
    }

    [Fact]
    public void QSharpMayControlAndRelabel()
    {
        string program = """
            namespace My.States {
            operation Spread(qs : Qubit[]) : Unit {
                for k in 0..4 { Ry(0.5 + 0.4 * Std.Convert.IntAsDouble(k), qs[k]); }
            }
            operation Prepare(qs : Qubit[]) : Unit {
                Spread(qs);
                Controlled Ry(qs[0..2], (-0.3, qs[3]));
                Controlled Z(qs[1..4], qs[0]);
                Controlled R1(qs[0..1], (0.4, qs[4]));
                Controlled Adjoint R1Frac(qs[1..3], (3, 2, qs[0]));
                Controlled T(qs[0..1], qs[2]);
                Controlled H(qs[2..4], qs[1]);
                Controlled S(qs[0..2], qs[4]);
                Controlled Y(qs[0..2], qs[3]);
                Relabel(qs[0..1], [qs[1], qs[0]]);
                Rxx(0.6, qs[0], qs[2]);
                SWAP(qs[2], qs[3]);
            }
            @EntryPoint()
            operation Main() : Result { use qs = Qubit[5]; Prepare(qs); M(qs[0]) }
            }
            """;
        AssertPrepares(
            program,
            [
                new(Turn(Y, -0.3), 3, 0, 1, 2),
                new(Z, 0, 1, 2, 3, 4),
                new(Phase(0.4), 4, 0, 1),
                new(Phase(-3 * Math.PI / 4), 0, 1, 2, 3),
                new(Phase(Math.PI / 4), 2, 0, 1),
                new(H, 1, 2, 3, 4),
                new(Phase(Math.PI / 2), 4, 0, 1, 2),
                new(Y, 3, 0, 1, 2),
                .. Swap(0, 1),
                Step.Whole(Dense.Rotation(PauliString.FromLabel("XIX"), 0.3, Qubits)),
                .. Swap(2, 3),
            ]
        );
    }

    [Fact]
    public void QSharpMayUseTheLibrarysStatePreparation()
    {
        const string Program = """
            import Std.StatePreparation.PreparePureStateD, Std.Intrinsic.R1;
            operation Determinants(qs : Qubit[]) : Unit {
                PreparePureStateD([0.0, 0.6, -0.8, 0.0], qs);
                ApplyControlledOnInt(0, R1, qs[0..0], (1.0, qs[1]));
            }
            """;
        Ket expected = (Dense.State("01") * Complex.FromPolarCoordinates(0.6, 1)) - (Dense.State("10") * 0.8);
        Prepared.AssertSameUpToPhase(expected, Prepared.ByGates(StateFile.Parse(Program, 2)));
    }

    [Theory]
    [InlineData(
        "operation P(q : Qubit[]) : Unit {\nH(q[0]);\nif M(q[0]) == One { X(q[1]); }\n}",
        "Line 3: a preparation must be unitary"
    )]
    [InlineData(
        "operation P(q : Qubit[]) : Unit {\nH(q[2]);\n}",
        "Line 2: the Q# does not compile: index out of range: 2. The register has"
    )]
    [InlineData("operation P(q : Qubit[]) : Unit {\n\nH(q[0])\nX(q[1]);\n}", "does not compile")]
    [InlineData(
        "\noperation P(q : Qubit[]) : Unit {\nuse a = Qubit();\nCNOT(q[0], a);\n}",
        "Line 2: the preparation needs more qubits"
    )]
    [InlineData(
        "operation A(q : Qubit[]) : Unit {}\noperation B(q : Qubit[]) : Unit {}",
        "Several operations take a register: A, B"
    )]
    [InlineData(
        "operation P(q : Qubit[]) : Unit {\nControlled ApplyQFT(q[0..0], q[1...]);\n}",
        "Line 2: the QDK can lose a phase"
    )]
    [InlineData("operation Main() : Unit {}", "no operation that takes just the register")]
    public void ABadPreparationIsRefusedWithItsLine(string program, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => StateFile.Parse(program, 2)).Message);

    private static void AssertPrepares(string program, Step[] afterSpreading)
    {
        Ket expected = Spread
            .Concat(afterSpreading)
            .Aggregate(Dense.State("00000"), (state, step) => step.Apply(state));
        Prepared.AssertSameUpToPhase(expected, Prepared.ByGates(StateFile.Parse(program, Qubits)));
    }

    private static Operator Pauli(string letter) => Dense.Pauli(PauliString.FromLabel(letter), 1);

    private static Operator Turn(Operator pauli, double angle) => Dense.Exp(pauli * new Complex(0, -angle / 2));

    private static Operator Phase(double angle) => Turn(Z, angle) * Complex.FromPolarCoordinates(1, angle / 2);

    private static Operator U(double theta, double phi, double lambda) => Phase(phi) * Turn(Y, theta) * Phase(lambda);

    private static Step[] Swap(int a, int b) => [new(X, a, b), new(X, b, a), new(X, a, b)];

    /// <summary>A 2×2 matrix on the target where every control is 1, or a matrix of the whole register.</summary>
    private sealed record Step(Operator Matrix, int Target, params int[] Controls)
    {
        public static Step Whole(Operator matrix) => new(matrix, Target: -1);

        public Ket Apply(Ket state)
        {
            if (Target < 0)
            {
                return Matrix * state;
            }

            return Ket.Build.Dense(state.Count, index =>
            {
                int bit = (index >> Target) & 1;
                int zero = index & ~(1 << Target);
                return Controls.All(control => ((index >> control) & 1) == 1)
                    ? (Matrix[bit, 0] * state[zero]) + (Matrix[bit, 1] * state[zero + (1 << Target)])
                    : state[index];
            });
        }
    }
}

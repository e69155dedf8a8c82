using System.Numerics;
using TrotterLcu.Export.Counts;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.QuantumKernels.Qir;

public class QirTests
{
    private const string EveryGate = """
        operation Main() : Result[] {
            use q = Qubit[3];
            H(q[0]); Ry(0.4, q[1]); Rx(-0.9, q[2]); S(q[0]); T(q[1]);
            Rxx(0.3, q[0], q[1]); Adjoint S(q[2]); Ryy(0.7, q[2], q[1]);
            Adjoint T(q[0]); CY(q[0], q[2]); X(q[1]); Rzz(1.1, q[0], q[2]); SX(q[2]); CCNOT(q[2], q[0], q[1]); Y(q[0]);
            SWAP(q[0], q[1]); CZ(q[1], q[2]); Rz(1e-5, q[0]); CNOT(q[2], q[0]); Z(q[1]);
            MResetEachZ(q)
        }
        """;

    private static readonly Lazy<string> EveryGateQir = new(() => Qdk.Compile(EveryGate, QirProfile.Base));

    [Fact]
    public void EveryGateAgreesWithItsMatrix()
    {
        QirCircuit circuit = QirReader.Read(EveryGateQir.Value);
        Assert.Equal(new GateCounts(12, 7, 1, 3, 0), circuit.Gates);
        AssertIsEveryGate(circuit);
    }

    [Theory]
    [InlineData("__h__body(%Qubit* int", "__u3__body(%Qubit* int")]
    [InlineData("  ret i64 0", "  br i1 %var_0, label %block_1, label %block_2\n  ret i64 0")]
    [InlineData("  ret i64 0", "block_1:\n  ret i64 0")]
    [InlineData("double 0.4,", "double %var_0,")]
    [InlineData("\"required_num_qubits\"=\"3\"", "\"required_num_qubits\"=\"2\"")]
    [InlineData("ENTRYPOINT__main", "other")]
    public void WhatIsNotUnderstoodIsRefused(string text, string changed) =>
        Assert.Throws<InvalidDataException>(() => QirReader.Read(EveryGateQir.Value.Replace(text, changed)));

    [Fact]
    public void MeasuringMidwayCollapsesAndResets()
    {
        string qir = Qdk.Compile(
                """
                operation Main() : Result[] {
                    use q = Qubit[2];
                    Ry(1.0, q[0]); CNOT(q[0], q[1]);
                    let (kept, cleared) = (M(q[0]), MResetZ(q[0]));
                    let empty = M(q[0]);
                    X(q[0]); Reset(q[0]); X(q[0]);
                    [M(q[0]), empty, kept, cleared, M(q[1])]
                }
                """,
                QirProfile.AdaptiveRI
            )
            .Replace("__m__body", "__mz__body")
            .Replace("  ret i64 0", "  %var_0 = call i1 @__quantum__rt__read_result(%Result* null)\n  ret i64 0");
        const int Shots = 4000;
        ShotCounts counts = Rehearsal.Run(QirReader.Read(qir), Shots, new RandomStream(1));
        double one = Math.Pow(Math.Sin(0.5), 2);
        Assert.Equal(["10000", "10111"], counts.Counts.Keys);
        Assert.Equal(one, (double)counts.Counts["10111"] / Shots, 4 * Math.Sqrt(one * (1 - one) / Shots));
    }

    private static void AssertIsEveryGate(QirCircuit circuit)
    {
        static Operator P(string label) => Dense.Pauli(PauliString.FromLabel(label), 3);
        static Operator R(string label, double angle) => Dense.Rotation(PauliString.FromLabel(label), angle / 2, 3);
        static Operator If(string z, Operator gate) => ((P("I") + P(z)) / 2) + ((P("I") - P(z)) / 2 * gate);
        static Operator Phase(string z, double angle) => If(z, P("I") * Complex.FromPolarCoordinates(1, angle));
        Operator[] gates =
        [
            (P("X") + P("Z")) / Math.Sqrt(2),
            R("IY", 0.4),
            R("IIX", -0.9),
            Phase("Z", Math.PI / 2),
            Phase("IZ", Math.PI / 4),
            R("XX", 0.3),
            Phase("IIZ", -Math.PI / 2),
            R("IYY", 0.7),
            Phase("Z", -Math.PI / 4),
            If("Z", P("IIY")),
            P("IX"),
            R("ZIZ", 1.1),
            R("IIX", Math.PI / 2),
            If("IIZ", If("Z", P("IX"))),
            P("Y"),
            (P("I") + P("XX") + P("YY") + P("ZZ")) / 2,
            If("IZ", P("IIZ")),
            R("Z", 1e-5),
            If("IIZ", P("X")),
            P("IZ"),
        ];
        using var simulator = new QirSimulator(3);
        var random = new RandomStream(1);
        simulator.Evolve(new CompiledQir(circuit), ref random);
        var amplitudes = new Complex[8];
        simulator.State.CopyTo(amplitudes);
        Assert.Equal(
            1,
            gates
                .Aggregate(Dense.State("000"), (state, gate) => gate * state)
                .ConjugateDotProduct(Ket.Build.DenseOfArray(amplitudes))
                .Magnitude,
            1e-13
        );
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState;

public class FusedCircuitTests
{
    private static readonly int[] Widths = [128, 256, 512];

    [Fact]
    public void MatchesTheDenseProductAtEveryWidth()
    {
        for (int seed = 0; seed < 140; seed++)
        {
            int qubits = seed % 7;
            PauliRotation[] rotations = RandomCircuits.Rotations(new Random(seed), qubits, seed % 10);
            Ket start = Ket.Build.Random(1 << qubits, seed).Normalize(2);
            Ket expected = rotations.Aggregate(start, (state, gate) =>
                Dense.Rotation(gate.Pauli, gate.Angle, qubits) * state
            );
            foreach (int width in Widths)
            {
                using var state = new StateVector(qubits, Kernels.OfWidth(width));
                state.CopyFrom(start.ToArray());
                new FusedCircuit(rotations, qubits, state.Kernels).Apply(state);
                QubitByQubit.AssertClose(expected, state.ToRegister());
            }
        }
    }

    [Theory]
    [InlineData(9, 300)]
    [InlineData(17, 40)]
    public void TilesAndThreadsKeepTheProduct(int qubits, int runs)
    {
        PauliRotation[] rotations = RandomCircuits.Rotations(new Random(qubits), qubits, runs);
        Ket start = Ket.Build.Random(1 << qubits, 1).Normalize(2),
            expected = QubitByQubit.Apply(rotations, start);
        foreach (Kernels kernels in Widths.Select(Kernels.OfWidth))
        {
            using var state = new StateVector(qubits, kernels) { Threads = 2 };
            Complex[] amplitudes = start.ToArray();
            state.CopyFrom(amplitudes);
            new FusedCircuit(rotations, qubits, kernels).Apply(state);
            state.CopyTo(amplitudes);
            QubitByQubit.AssertClose(expected, amplitudes);
        }
    }

    [Theory]
    [InlineData("XXII IIXX YYII IIYY ZZII IIZZ", 2)]
    [InlineData("XI IX ZI XX YY ZZ IZ", 1)]
    [InlineData("XXZZYY XYZZYX YXZZXY YYZZXX XXZZXX YYZZYY XYZZXY YXZZYX", 1)]
    [InlineData("ZIIIIZ IZZIII ZZZZZZ IIIIZI IIZIIZ", 1)]
    [InlineData("XXI IZZ XXI", 3)]
    public void FusesWhatOnePassCanApply(string labels, int gates)
    {
        PauliRotation[] rotations =
        [
            .. labels.Split(' ').Select(label => new PauliRotation(PauliString.FromLabel(label), 0.3)),
        ];
        Assert.All(Widths, width => Assert.Equal(gates, new FusedCircuit(rotations, 6, Kernels.OfWidth(width)).Gates));
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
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

    [Fact]
    public void SinglePrecisionFollowsDoubleOnStatesOfAnySize()
    {
        foreach (int qubits in new[] { 1, 2, 3, 4, 5, 6, 9, 18 })
        {
            PauliRotation[] rotations = RandomCircuits.Rotations(new Random(qubits), qubits, 30);
            Ket Evolve(Kernels kernels)
            {
                using var state = new StateVector(qubits, kernels) { Threads = 2 };
                state.Prepare(ProductState.Parse("+r01-l+r01-l+r01-l"[..qubits], qubits));
                new FusedCircuit(rotations, qubits, kernels).Apply(state);
                Array.ForEach(rotations, rotation => state.Apply(rotation.AsGate()));
                return Ket.Build.Dense(state.ToRegister());
            }

            Ket expected = Evolve(Kernels.Best);
            Assert.All(RandomSector.EveryWidth, kernels =>
                Assert.InRange((expected - Evolve(kernels.InSinglePrecision())).L2Norm(), 0, 1e-5)
            );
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
    [InlineData("X XX YY Z ZZ YY X XX", 0.3)]
    [InlineData("XX YY X XX YY", 2.0)]
    [InlineData("Z ZZ YY XX X YY", 0.1)]
    [InlineData("YY X XX XY YY Z XX", 0.1)]
    [InlineData("even X Z odd Z X even odd", 0.3)]
    [InlineData("even odd even Y odd", 0.6)]
    [InlineData("odd X even Z even X odd X even Z even X", 0.3)]
    [InlineData("XY X YX ZX even", 0.3)]
    [InlineData("up X Z X down", 0.3)]
    [InlineData("down Y Z X up up", 2.0)]
    [InlineData("Z X odd Z odd X Z even", 0.3)]
    public void LayersOfAChainKeepTheirProductAtEveryWidthAndPrecision(string layers, double largestAngle)
    {
        const int Qubits = 11;
        PauliRotation[] rotations = LayeredChain.Rotations(layers, Qubits, largestAngle);
        Ket start = Ket.Build.Random(1 << Qubits, 1).Normalize(2);
        Ket expected = QubitByQubit.Apply(rotations, start);
        foreach (Kernels kernels in RandomSector.EveryWidthAndPrecision)
        {
            using var state = new StateVector(Qubits, kernels);
            state.CopyFrom(start.ToArray());
            new FusedCircuit(rotations, Qubits, kernels).Apply(state);
            double error = (expected - Ket.Build.Dense(state.ToRegister())).L2Norm();
            Assert.InRange(error, kernels.IsSingle ? 1e-8 : 0, kernels.IsSingle ? 3e-6 : 1e-13);
        }
    }

    [Theory]
    [InlineData("Z ZZ YY XX X YY")]
    [InlineData("odd X Z X odd even")]
    [InlineData("up X Z X down")]
    public void LayersOfAChainKeepTheirProductAcrossTiles(string layers)
    {
        const int Qubits = 17;
        PauliRotation[] rotations = LayeredChain.Rotations(layers, Qubits, 0.2);
        using var fused = new StateVector(Qubits, Kernels.Best);
        using var oneByOne = new StateVector(Qubits, Kernels.Best);
        fused.CopyFrom(Ket.Build.Random(1 << Qubits, 1).Normalize(2).ToArray());
        oneByOne.CopyFrom(fused);
        new FusedCircuit(rotations, Qubits, fused.Kernels).Apply(fused);
        Array.ForEach(rotations, rotation => oneByOne.Apply(rotation.AsGate()));
        QubitByQubit.AssertClose(Ket.Build.Dense(oneByOne.ToRegister()), fused.ToRegister());
    }

    [Fact]
    public void RandomBondsAndFieldsKeepTheirProductInTheirSector()
    {
        const int Qubits = 10;
        for (int seed = 0; seed < 60; seed++)
        {
            PauliRotation[] rotations = RandomCircuits.BondsAndFields(
                new Random(seed),
                Qubits,
                flipsAlone: seed % 3 > 0
            );
            var sector = new Sector(Qubits, rotations.Select(rotation => rotation.Pauli.XMask), (ulong)seed);
            Complex[] start = Ket.Build.Random(1 << sector.Rank, seed).Normalize(2).ToArray();
            Ket? expected = null;
            foreach (Kernels kernels in RandomSector.EveryWidthAndPrecision)
            {
                using var state = new StateVector(sector, kernels);
                state.CopyFrom(start);
                expected ??= QubitByQubit.Apply(rotations, Ket.Build.Dense(state.ToRegister()));
                new FusedCircuit(rotations, sector, kernels).Apply(state);
                double error = (expected - Ket.Build.Dense(state.ToRegister())).L2Norm();
                Assert.InRange(error, 0, kernels.IsSingle ? 3e-6 : 1e-13);
            }
        }
    }

    [Theory]
    [InlineData("up down", 13)]
    [InlineData("up X Z X down", 19)]
    [InlineData("X odd Z odd X even", 10)]
    [InlineData("X ZZ", 6)]
    public void LayersOfAChainSharePasses(string layers, int mostPasses)
    {
        PauliRotation[] rotations = LayeredChain.Rotations(layers, 14, 0.1);
        Assert.InRange(CountPasses(rotations, 14, Kernels.OfWidth(256)), 1, mostPasses);
    }

    [Fact]
    public void FieldsAtTheEndsOfABondStayWithIt()
    {
        string[] labels = ["XXI", "ZZI", "IIZ", "IXI", "IXX", "IZZ", "IXI", "IIZ"];
        PauliRotation[] rotations = [.. labels.Select(label => new PauliRotation(PauliString.FromLabel(label), 0.3))];
        Assert.Equal([2, 6], BondRuns.Of(rotations).Select(run => run.Length));
    }

    [Fact]
    public void CosinesThatAreKeptAsideNeverOverflowTheAmplitudes()
    {
        // A hundred times 0.6 is 60, by which each qubit turns in all. The cosines multiply to 1e-83.
        const int Qubits = 10;
        PauliRotation[] fields =
        [
            .. Enumerable.Range(0, Qubits).Select(q => new PauliRotation(PauliString.On(q, 'X'), 0.6)),
        ];
        using var state = new StateVector(Qubits, Kernels.Best.InSinglePrecision());
        state.Prepare(ProductState.Parse("zero", Qubits));
        var circuit = new FusedCircuit(fields, Qubits, state.Kernels);
        Assert.True(CountPasses(fields, Qubits, state.Kernels) < Qubits);
        for (int step = 0; step < 100; step++)
        {
            circuit.Apply(state);
        }

        Assert.Equal(Math.Cos(2 * 60), state.RealOverlap(PauliString.On(7, 'Z'), state), 1e-4);
    }

    [Fact]
    public void FieldsBetweenTwoLayersOfBondsAllJoinOneOfThem()
    {
        PauliRotation[] rotations = LayeredChain.Rotations("even X odd X even X odd X even", 12, 0.3);
        List<RotationGroup> groups = new Fuser(Sector.Whole(12), laneBits: 2, default).ByBonds(rotations);
        int withFields = groups.Count(group => group.Rotations.Any(rotation => rotation.Pauli.Weight == 1));

        // Six bonds in each of the three even layers, and five in each odd one.
        Assert.Equal(28, groups.Count);
        Assert.InRange(withFields, 12, 18);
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
        Assert.All(Widths, width => Assert.Equal(gates, CountPasses(rotations, 6, Kernels.OfWidth(width))));
    }

    internal static int CountPasses(PauliRotation[] rotations, int qubits, Kernels kernels) =>
        FusionPlan.Cheapest(rotations, Sector.Whole(qubits), kernels, default).Stages.Sum(stage => stage.Passes.Count);
}

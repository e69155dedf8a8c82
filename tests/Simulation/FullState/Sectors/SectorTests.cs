using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState.Sectors;

public class SectorTests
{
    [Fact]
    public void IndicesKeepTheOrderOfTheBasisStates()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new RandomSector(seed, seed % 10, seed % 7);
            Sector sector = random.Sector;
            ulong[] indices = [.. Enumerable.Range(0, 1 << sector.Rank).Select(index => (ulong)index)];
            Assert.Equal(random.BasisStates(), indices.Select(index => (int)sector.BasisState(index)));
            Assert.Equal(indices, random.BasisStates().Select(state => sector.IndexOf((ulong)state)));
            Assert.Equal(indices, indices.Select(i => Bits.GatherOneByOne(sector.BasisState(i), sector.FreeQubits)));
        }
    }

    [Fact]
    public void SingleGatesAndExpectationsMatchTheWholeRegister()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new RandomSector(seed, seed % 9, seed % 7);
            (Complex[] stored, Ket expected) = random.State();
            using var state = new StateVector(random.Sector, RandomSector.EveryWidth[seed / 20]);
            state.CopyFrom(stored);
            for (int k = 0; k < 8; k++)
            {
                Gate gate =
                    k % 2 == 0 ? Gate.Rotation(random.Pauli(), k - 2.5) : Gate.PhasedPauli(random.Pauli(), k / 2);
                state.Apply(gate);
                expected = QubitByQubit.Apply(gate, expected);

                PauliString probe = k % 2 == 0 ? random.Pauli() : random.AnyPauli();
                double value = expected
                    .ConjugateDotProduct(QubitByQubit.Apply(Gate.PhasedPauli(probe, 0), expected))
                    .Real;
                Assert.Equal(value, state.RealOverlap(probe, state), 1e-12);
            }

            QubitByQubit.AssertClose(expected, state.ToRegister());
        }
    }

    [Fact]
    public void FusedGatesMatchTheWholeRegister()
    {
        for (int seed = 0; seed < 90; seed++)
        {
            var random = new RandomSector(seed, 2 + (seed % 9), 1 + (seed % 8));
            PauliRotation[] rotations = [.. Enumerable.Range(0, 6).SelectMany(_ => SameFlipRun(random))];
            (Complex[] stored, Ket start) = random.State();
            Ket expected = QubitByQubit.Apply(rotations, start);
            foreach (Kernels kernels in RandomSector.EveryWidth)
            {
                using var state = new StateVector(random.Sector, kernels);
                state.CopyFrom(stored);
                new FusedCircuit(rotations, random.Sector, kernels).Apply(state);
                QubitByQubit.AssertClose(expected, state.ToRegister());
            }
        }
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(9, 0.5)]
    [InlineData(17, 1)]
    public void BondsMatchTheWholeRegisterInTheSectorOfOneParity(int qubits, double anisotropy)
    {
        int[] bonds = [.. Enumerable.Range(0, qubits - 1).OrderBy(bond => bond % 2)];
        PauliRotation[] rotations =
        [
            .. from bond in bonds
            from letter in "XYZ"
            let pauli = PauliString.FromLabel(new string('I', bond) + letter + letter)
            select new PauliRotation(pauli, (0.3 + (0.1 * bond)) * (letter == 'Z' ? anisotropy : 1)),
        ];
        var sector = new Sector(qubits, bonds.Select(bond => 3UL << bond), member: 1);
        Complex[] stored = Ket.Build.Random(1 << (qubits - 1), 1).Normalize(2).ToArray();
        IEnumerable<int> odd = Enumerable.Range(0, 1 << qubits).Where(index => int.PopCount(index) % 2 == 1);
        Ket expected = QubitByQubit.Apply(rotations, Ket.Build.DenseOfIndexed(1 << qubits, odd.Zip(stored)));
        foreach (Kernels kernels in RandomSector.EveryWidth)
        {
            using var state = new StateVector(sector, kernels);
            state.CopyFrom(stored);
            new FusedCircuit(rotations, sector, kernels).Apply(state);
            QubitByQubit.AssertClose(expected, state.ToRegister());
        }
    }

    [Fact]
    public void AGateThatLeavesTheSectorIsAnErrorRatherThanAWrongState()
    {
        using var state = new StateVector(new Sector(3, [0b011], 0), Kernels.Best);
        state.Prepare(ProductState.Parse("zero", 3));
        Assert.Throws<InvalidOperationException>(() => state.Apply(Gate.Rotation(PauliString.FromLabel("IXX"), 1)));
    }

    /// <summary>Rotations with one flip. Mostly they commute, as a molecule's do.</summary>
    private static PauliRotation[] SameFlipRun(RandomSector random)
    {
        ulong flip = random.Random.Next(4) == 0 ? 0 : random.Flip();
        PauliString[] paulis = [.. Enumerable.Range(0, 12).Select(_ => PauliString.FromMasks(flip, random.Mask()))];
        bool mustCommute = random.Random.Next(3) > 0;
        return
        [
            .. paulis
                .Where(pauli => !mustCommute || pauli.CommutesWith(paulis[0]))
                .Select(pauli => new PauliRotation(pauli, random.Random.NextDouble())),
        ];
    }
}

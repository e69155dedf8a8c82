using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Measuring;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState.Measuring;

public class OutcomeSamplerTests
{
    [Fact]
    public void EachRandomNumberGivesTheOutcomeThatTheWholeRegisterWould()
    {
        for (int seed = 0; seed < 240; seed++)
        {
            var random = new RandomSector(seed, seed % 11, seed % 13);
            PauliString basis = seed % 7 == 0 ? PauliString.Identity : random.AnyPauli();
            (Complex[] stored, Ket whole) = random.State();
            double[] cumulative = Cumulative(whole, basis);

            Kernels kernels = RandomSector.EveryWidth[seed % 3];
            using var state = new StateVector(random.Sector, kernels);
            state.CopyFrom(stored);
            var sampler = new OutcomeSampler(state, new SectorMeasurement(random.Sector, basis, kernels));
            sampler.Refresh();
            for (int shot = 0; shot < 40; shot++)
            {
                var stream = new RandomStream(1, shot);
                double uniform = new RandomStream(1, shot).NextDouble();
                Assert.Equal(Array.FindIndex(cumulative, total => total > uniform), (int)sampler.Sample(ref stream));
            }
        }
    }

    [Fact]
    public void ACatStateOfSixtyFourQubitsGivesFairCoinsOfEvenParityInX()
    {
        const int Shots = 2000;
        var sector = new Sector(64, [ulong.MaxValue], 0);
        using var state = new StateVector(sector, Kernels.Best);
        state.CopyFrom([Math.Sqrt(0.5), Math.Sqrt(0.5)]);
        var measurement = new SectorMeasurement(sector, PauliString.FromMasks(ulong.MaxValue, 0), Kernels.Best);
        var sampler = new OutcomeSampler(state, measurement);
        sampler.Refresh();
        var stream = new RandomStream(1, 0);
        ulong[] outcomes = [.. Enumerable.Range(0, Shots).Select(_ => sampler.Sample(ref stream))];

        Assert.All(outcomes, bits => Assert.Equal(0, BitOperations.PopCount(bits) % 2));
        double tolerance = 4.5 * Math.Sqrt(Shots / 4.0);
        Assert.All(Enumerable.Range(0, 64), qubit =>
            Assert.Equal(Shots / 2.0, outcomes.Count(bits => ((bits >> qubit) & 1) == 1), tolerance)
        );
    }

    /// <summary>The running total of the outcomes' probabilities, with qubit q's outcome at bit q.</summary>
    private static double[] Cumulative(Ket state, PauliString basis)
    {
        foreach ((int qubit, char letter) in basis.Factors().Where(factor => factor.Letter != 'Z'))
        {
            // (P + Z)/√2 exchanges P and Z.
            Ket Times(char pauli) => QubitByQubit.Apply(Gate.PhasedPauli(PauliString.On(qubit, pauli), 0), state);
            state = (Times(letter) + Times('Z')) / Math.Sqrt(2);
        }

        double total = 0;
        return [.. state.Select(amplitude => total += amplitude.Magnitude * amplitude.Magnitude)];
    }
}

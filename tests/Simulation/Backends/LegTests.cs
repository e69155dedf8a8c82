using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Simulation.FullState;

namespace TrotterLcu.Tests.Simulation.Backends;

public class LegTests
{
    private const int Qubits = 3;
    private const ulong Seed = 5;

    // So rare that no fault falls, but the noisy simulator runs.
    private const double RareNoise = 1e-15;

    [Theory]
    [InlineData(CircuitKind.AncillaFree, false, 0)]
    [InlineData(CircuitKind.AncillaFree, true, 0)]
    [InlineData(CircuitKind.Hadamard, true, 0)]
    [InlineData(CircuitKind.Hadamard, true, RareNoise)]
    public void EachLegEndsWithTheExpectationOfTheGatesSoFar(CircuitKind kind, bool sampled, double noise)
    {
        Experiment experiment = ThreeLegs(kind, sampled, "XYZ") with { Basis = null, Noise = noise };
        double[] expected = [.. Enumerable.Range(0, 6).SelectMany(shot => Expectations(experiment, shot))];
        Assert.Equal(expected, Run(experiment, 0, 6, threads: 1), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(CircuitKind.AncillaFree, false, "XYZ", 0)]
    [InlineData(CircuitKind.AncillaFree, true, "ZZZ", 0)]
    [InlineData(CircuitKind.Hadamard, true, "ZZZ", 0)]
    [InlineData(CircuitKind.Hadamard, true, "XYZ", RareNoise)]
    public void MeasuringALegDoesNotDisturbTheNext(CircuitKind kind, bool sampled, string basis, double noise)
    {
        const int Shots = 3000;
        Experiment experiment = ThreeLegs(kind, sampled, basis) with { Noise = noise };
        double[] values = Run(experiment, 0, Shots, threads: 1);
        double[] exact = Run(experiment with { Basis = null, Noise = 0 }, 0, Shots, threads: 1);
        Assert.All(values, value => Assert.Equal(1, Math.Abs(value)));
        for (int leg = 0; leg < 3; leg++)
        {
            // Weighting by the expectation keeps the random phases from averaging a mistake away.
            int[] places = [.. Enumerable.Range(0, values.Length).Where(place => place / Qubits % 3 == leg)];
            double signal = places.Sum(place => exact[place] * exact[place]);

            // A value's variance is at most 1, and the sums of one shot may be fully correlated.
            double tolerance = 4 * Math.Sqrt(Qubits * signal);
            Assert.True(signal > 2 * tolerance, $"Leg {leg} is too close to zero to test.");
            Assert.Equal(signal, places.Sum(place => exact[place] * values[place]), tolerance);
        }
    }

    [Theory]
    [InlineData(CircuitKind.AncillaFree, false)]
    [InlineData(CircuitKind.Reset, true)]
    public void TheFirstLegIsTheShotAloneAndNoLegDependsOnBatchesOrThreads(CircuitKind kind, bool sampled)
    {
        Experiment experiment = ThreeLegs(kind, sampled, "XYZ");
        double[] values = Run(experiment, 0, 100, threads: 1);
        double[] alone = Run(experiment with { LaterLegs = [] }, 0, 100, threads: 1);
        Assert.Equal(alone, values.Chunk(experiment.ValuesPerShot).SelectMany(shot => shot[..Qubits]));
        Assert.Equal(values[(30 * experiment.ValuesPerShot)..], Run(experiment, 30, 70, threads: 3));
    }

    [Theory]
    [InlineData(CircuitKind.AncillaFree)]
    [InlineData(CircuitKind.Hadamard)]
    public void ALegWithNoCompensationAppliesNoEarlierDraw(CircuitKind kind)
    {
        Experiment experiment = ThreeLegs(kind, sampled: true, "XYZ") with { Basis = null };
        CircuitFamily plain = experiment.Circuits.Uncompensated();
        experiment = experiment with { Circuits = plain, LaterLegs = [experiment.Circuits, plain] };
        double[] expected = [.. Enumerable.Range(0, 6).SelectMany(shot => Expectations(experiment, shot))];
        Assert.Equal(expected, Run(experiment, 0, 6, threads: 1), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, RareNoise)]
    public void TheValuesOfALongTrajectorysBatchFitInTheMemory(bool sampled, double noise)
    {
        const int Memory = 100_000;
        Experiment experiment = ThreeLegs(CircuitKind.AncillaFree, sampled, "XYZ") with { Noise = noise };
        experiment = experiment with { LaterLegs = [.. Enumerable.Repeat(experiment.LaterLegs[0], 500)] };
        using IShotRunner runner = new FullStateBackend { Memory = Memory }.Prepare(experiment, threads: 64);
        Assert.InRange((double)runner.BatchSize * experiment.ValuesPerShot * sizeof(double), 1, Memory);
    }

    private static Experiment ThreeLegs(CircuitKind kind, bool sampled, string basis)
    {
        CircuitFamily first = RandomCircuits.Family(1, Qubits, kind, sampled, segments: 2);
        CircuitFamily later = RandomCircuits.Family(2, Qubits, kind, sampled, segments: 1);
        PauliSum[] sums = [.. basis.Select((letter, qubit) => new PauliSum([new(1, PauliString.On(qubit, letter))]))];
        return new Experiment(first, ProductState.Parse("+r1", Qubits), PauliString.FromLabel(basis), sums, Seed)
        {
            LaterLegs = [later, later],
        };
    }

    private static double[] Run(Experiment experiment, long firstShot, int shots, int threads)
    {
        using IShotRunner runner = new FullStateBackend().Prepare(experiment, threads);
        double[] values = new double[shots * experiment.ValuesPerShot];

        // The first call must leave nothing behind that changes the second.
        runner.Run(firstShot + 1, 1, values, default);
        runner.Run(firstShot, shots, values, default);
        return values;
    }

    private static IEnumerable<double> Expectations(Experiment experiment, long shot)
    {
        var reader = new DenseReader(experiment.Circuits, new RandomStream(Seed, shot));
        reader.Read(new Preparation(experiment.State));
        PauliString ancilla = PauliString.On(Qubits, experiment.Circuits.Kind == CircuitKind.Hadamard ? 'X' : 'Z');
        foreach (CircuitFamily leg in experiment.Legs)
        {
            reader.ReadAll(leg.Evolution());
            foreach (PauliSum sum in experiment.Sums)
            {
                Operator observable = Dense.Sum(sum, Qubits + 1) * Dense.Pauli(ancilla, Qubits + 1);
                yield return reader.Weight * Dense.Expectation(observable, reader.State);
            }
        }
    }

    private sealed class DenseReader(CircuitFamily circuits, RandomStream draws) : GateReader(circuits, draws)
    {
        public Ket State { get; private set; } = Dense.State(new string('0', Qubits + 1));

        public override void Take(HardwareGate gate) => Array.ForEach(gate.AsGates(), Apply);

        public override void Apply(Gate gate) => State = ControlledGates.Apply(gate, State);
    }
}

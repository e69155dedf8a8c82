using MathNet.Numerics.Statistics;
using TrotterLcu.Costing.Resources;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Simulation.FullState.Noise;

namespace TrotterLcu.Tests.Sampling.Circuits;

/// <summary>A circuit whose angles and samplers change along the way, in everything that consumes circuits.</summary>
public class StretchTests
{
    private const int Qubits = Stretched.Qubits;
    private const ulong Seed = 3;
    private const string Letters = "+r1";

    // So rare that no fault falls, but the noisy simulator runs.
    private const double RareNoise = 1e-15;

    private static readonly ProductState Start = ProductState.Parse(Letters, Qubits);
    private static readonly PauliString Probe = PauliString.FromLabel("ZXY");
    private static readonly PauliSum Sum = new([new(1, Probe)]);

    [Theory]
    [InlineData(CircuitKind.AncillaFree, false)]
    [InlineData(CircuitKind.AncillaFree, true)]
    [InlineData(CircuitKind.Hadamard, false)]
    [InlineData(CircuitKind.Hadamard, true)]
    public void EveryBackendGivesEachShotItsDenseValue(CircuitKind kind, bool savesCnots)
    {
        const int Shots = 5;
        CircuitFamily circuits = Stretched.Family(1, kind) with
        {
            Cost = savesCnots ? CostModel.Cnots : CostModel.Rotations,
        };
        var experiment = new Experiment(circuits, Start, null, [Sum], Seed);
        double[] expected = [.. Enumerable.Range(0, Shots).Select(shot => DenseValue(circuits, shot))];
        Assert.True(expected.StandardDeviation() > 0.02);

        void AssertValues(double[] actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-10);
        Assert.All(["fullstate", "qsharp", "qir"], backend => AssertValues(Run(backend, experiment, Shots)));
        AssertValues(Run("fullstate", experiment with { Noise = RareNoise }, Shots));
        AssertValues([.. Enumerable.Range(0, Shots).Select(shot => ValueOfPublicGates(circuits, shot))]);

        // With a second leg the shots do not run in lanes.
        double[] twoLegs = Run("fullstate", experiment with { LaterLegs = [circuits] }, Shots);
        AssertValues([.. twoLegs.Where((_, place) => place % 2 == 0)]);
    }

    // The larger register does not fit in the cache, where half-steps that a draw keeps apart are taken back.
    [Theory]
    [InlineData(CircuitKind.Reset, Qubits)]
    [InlineData(CircuitKind.Coherent, Qubits)]
    [InlineData(CircuitKind.AncillaFree, 18)]
    public void TheSimulatorEndsInTheStateOfTheQSharp(CircuitKind kind, int qubits)
    {
        CircuitFamily circuits = Stretched.Family(2, kind) with { Qubits = qubits };
        var start = ProductState.Parse(Letters.PadRight(qubits, '0'), qubits);
        QSharpShot qsharp = QSharpShot.RunAll(new QSharpProgram(circuits, start, Seed, 0, 1), null, 1).Single();
        int[] forced = kind == CircuitKind.Reset ? qsharp.Outcomes : [];
        Ket ours = Ket.Build.Dense(new FullStateBackend().Amplitudes(circuits, start, Seed, 0, forced));

        // An ancilla that has been reset leaves the upper half of the QDK's state empty.
        Assert.Equal(1, ours.ConjugateDotProduct(Ket.Build.Dense(qsharp.Amplitudes[..ours.Count])).Magnitude, 1e-10);
    }

    [Theory]
    [InlineData(CircuitKind.Hadamard)]
    [InlineData(CircuitKind.Coherent)]
    public void TheMeanEvolutionIsTheDenseOne(CircuitKind kind)
    {
        CircuitFamily circuits = Stretched.Family(1, kind);
        double expected = Dense.Expectation(Dense.Sum(Sum, Qubits), Dense.Whole(circuits) * Dense.State(Letters));
        double actual = MeanEvolution.Expectations([circuits], 0, Start, _ => [Sum], 1, null, default)[0][0];
        Assert.Equal(1, actual / expected, 1e-9);
    }

    [Fact]
    public void NoiseMeetsTheDensityMatrixOfTheQdksCircuit()
    {
        const double Noise = 0.01;
        CircuitFamily circuits = Stretched.Family(4, CircuitKind.AncillaFree, repeats: 1).Uncompensated();
        string source = new QSharpProgram(circuits, Start, Seed, 0, 1).EntryPoint(Probe);
        QirCircuit compiled = QirReader.Read(Qdk.Compile(source, QirProfile.Base));
        double[] values = Run("fullstate", new(circuits, Start, null, [Sum], Seed) { Noise = Noise }, 4000);

        double tolerance = 4 * values.StandardDeviation() / Math.Sqrt(values.Length);
        Assert.Equal(DensityMatrix.MeanOfOutcomes(compiled, Noise), values.Mean(), tolerance);
        Assert.NotEqual(DensityMatrix.MeanOfOutcomes(compiled, 0), values.Mean(), 2 * tolerance);
    }

    [Fact]
    public void HalfStepsMergeWhereStretchesMeet()
    {
        // Six segments with a core of 6, of which five have an edge of 4 and one an edge of 2; then 1 + 6 + 1 mid-step.
        const int Apart = 1 + (6 * 6) + (5 * 2 * 4) + (2 * 2) + 8;
        CircuitFamily plain = Stretched.Family(1, CircuitKind.AncillaFree).Uncompensated();
        Assert.Equal(Apart - (4 * 4), GateCounter.Mean(plain).Rotations);
    }

    [Theory]
    [InlineData(CircuitKind.Reset)]
    [InlineData(CircuitKind.Coherent)]
    public void CountsDepthsAndTheQdksEstimateAreThoseOfWholeShots(CircuitKind kind)
    {
        CircuitFamily circuits = Stretched.Family(1, kind, repeats: 600);
        var cost = new LogicalCost(circuits, Synthesis.Default);
        GateCount shot = GateCounter.Count(circuits, Seed, 0);

        // The mean is itself estimated, from about as many draws as one shot has.
        Assert.Equal(shot.Cnots, cost.Cnots.Mean, 5 * cost.Cnots.Deviation);
        Assert.Equal(1, cost.Depth.Mean / new CircuitDepth(circuits, gates => gates.Total).Walk(99), 0.02);

        PhysicalCost traced = QdkEstimator.Estimate(circuits, default, Machine.Default, default);
        Assert.True(traced.Traced);
        Assert.Equal((cost.Qubits, shot.Toffolis), (traced.LogicalCounts.Qubits, traced.LogicalCounts.Toffolis));
        Assert.Equal(1, traced.LogicalCounts.Rotations / Synthesis.GeneralRotations(shot), 0.02);
    }

    private static double DenseValue(CircuitFamily circuits, int shot)
    {
        (Operator zero, Operator one, double weight) = Stretched.Shot(circuits, Seed, shot);
        Ket start = Dense.State(Letters);
        return weight * (zero * start).Conjugate().DotProduct(Dense.Sum(Sum, Qubits) * one * start).Real;
    }

    // The gates that a user's backend gets, without the ancilla's last measurement.
    private static double ValueOfPublicGates(CircuitFamily circuits, int shot)
    {
        var circuit = new SampledCircuit(circuits, 1, Start, PauliString.Identity, new RandomStream(Seed, shot));
        Ket state = circuit
            .Gates.Where(gate => gate.Kind != GateKind.Measurement)
            .Aggregate(Dense.State(new string('0', circuit.Qubits)), (before, gate) =>
                DenseBackend.Apply(gate, before)
            );
        PauliString ancilla = PauliString.On(Qubits, circuits.Ancillas == 1 ? 'X' : 'I');
        return circuit.Weight * Dense.Expectation(Dense.Pauli(Probe.Times(ancilla, out _), circuit.Qubits), state);
    }

    private static double[] Run(string backend, Experiment experiment, int shots)
    {
        using IShotRunner runner = new RunOptions { Backend = backend, Threads = 1 }.CreateRunner(experiment);
        double[] values = new double[shots * experiment.ValuesPerShot];
        runner.Run(0, shots, values, default);
        return values;
    }
}

using System.Numerics;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.FullState.Noise;

namespace TrotterLcu.Tests.Simulation.FullState.Noise;

public class NoiseTests
{
    private static readonly PauliString Probe = PauliString.FromLabel("ZXY");
    private static readonly ProductState Start = ProductState.Parse("1+r", 3);

    [Theory]
    [InlineData(CircuitKind.AncillaFree)]
    [InlineData(CircuitKind.Hadamard)]
    [InlineData(CircuitKind.Reset)]
    public void ValuesMeetTheDensityMatrixOfTheExportedCircuit(CircuitKind kind)
    {
        const double Noise = 0.02;
        var experiment = new Experiment(SameInEveryShot(kind), Start, Probe, [new PauliSum([new(1, Probe)])], 3)
        {
            Noise = Noise,
        };
        QirCircuit exported = Export(experiment.Circuits, Start, Probe);
        double expected = DensityMatrix.MeanOfOutcomes(exported, Noise);
        double noiseless = DensityMatrix.MeanOfOutcomes(exported, 0);
        (string Backend, Experiment Experiment, int Shots)[] runs =
        [
            ("fullstate", experiment, 20_000),
            ("fullstate", experiment with { Basis = null }, 10_000),
            ("qir", experiment with { Basis = null }, 600),
        ];
        foreach ((string backend, Experiment run, int shots) in runs)
        {
            (double mean, double tolerance) = MeanOf(Run(backend, run, shots));
            Assert.True(Math.Abs(noiseless - expected) > tolerance, $"{noiseless} is too close to {expected}.");
            Assert.Equal(expected, mean, tolerance);
        }
    }

    [Theory]
    [InlineData("X0 Y1 + Y0 X1 + 0.5 Z0 Z1 + X1 Y2 + Y1 X2 + 0.7 Z1 Z2 + 0.3 Z0")]
    [InlineData("0.5 X0 Z1 X2 + 0.4 Y0 Z1 Y2 + 0.3 X0 Y1 Z2 + 0.6 Z0 Z1 Z2 + 0.7 Z1")]
    public void ACircuitCompiledForFewCnotsMeetsTheDensityMatrixOfItsExport(string hamiltonian)
    {
        const double Noise = 0.02;
        var options = new PlanOptions
        {
            Method = "trotter",
            Order = 2,
            Segments = 2,
            Cost = GateCost.Cnots,
        };
        CircuitFamily circuits = new Planner(PauliSum.Parse(hamiltonian), options).Plan(0.1).Circuits;
        var experiment = new Experiment(circuits, Start, null, [new PauliSum([new(1, Probe)])], 3) { Noise = Noise };
        double expected = DensityMatrix.MeanOfOutcomes(Export(circuits, Start, Probe), Noise);
        CircuitFamily uncompiled = circuits with { Cost = CostModel.Rotations };
        double otherwise = DensityMatrix.MeanOfOutcomes(Export(uncompiled, Start, Probe), Noise);

        (double mean, double tolerance) = MeanOf(Run("fullstate", experiment, 8000));
        Assert.True(Math.Abs(otherwise - expected) > 2 * tolerance, $"{otherwise} is too close to {expected}.");
        Assert.Equal(expected, mean, tolerance);
    }

    [Fact]
    public void AGateTakenApartIsTheSameGate()
    {
        const int Qubits = 4;
        var random = new RandomSector(2, Qubits - 1, 0);
        for (int k = 0; k < 64; k++)
        {
            Gate gate =
                k % 2 == 0 ? Gate.Rotation(random.AnyPauli(), 0.1 * k) : Gate.PhasedPauli(random.AnyPauli(), k / 4);
            gate = k % 4 < 2 ? gate : gate.ControlledBy(Qubits - 1);
            Ket start = Ket.Build.Random(1 << Qubits, k).Normalize(2);
            List<Gate> parts = [];
            new GateRelay(part => parts.AddRange(part.AsGates())).Apply(gate);
            Ket inParts = parts.Aggregate(start, (state, part) => ControlledGates.Apply(part, state));
            Assert.Equal(1, ControlledGates.Apply(gate, start).ConjugateDotProduct(inParts).Magnitude, 1e-13);
        }
    }

    [Fact]
    public void ACertainFaultIsEachOfTheFifteenPaulisEquallyOften()
    {
        const int Gates = 15_000;
        var faults = new Faults(1, new RandomStream(1, 0));
        var counts = Enumerable.Range(0, Gates).Select(_ => faults.Next()).CountBy(pauli => pauli).ToDictionary();
        Assert.Equal(15, counts.Count);
        Assert.DoesNotContain(('I', 'I'), counts.Keys);
        Assert.All(counts.Values, count => Assert.Equal(Gates / 15.0, count, 4 * Math.Sqrt(Gates / 15.0)));
    }

    [Fact]
    public void NoisyShotsDependOnNeitherThreadsNorBatches()
    {
        PauliSum[] sums = [new PauliSum([new(1, Probe)])];
        var experiment = new Experiment(RandomCircuits.Family(1, 3, CircuitKind.Reset), Start, Probe, sums, 3)
        {
            Noise = 0.1,
        };
        double[] expected = Run("fullstate", experiment, 200);
        using IShotRunner runner = new FullStateBackend().Prepare(experiment, threads: 3);
        double[] later = new double[150];
        runner.Run(50, later.Length, later, default);
        Assert.Equal([-1, 1], expected.Distinct().Order());
        Assert.Equal(expected[50..], later);
    }

    [Fact]
    public void ABackendThatCannotAddNoiseSaysSo()
    {
        var experiment = new Experiment(SameInEveryShot(CircuitKind.Hadamard), Start, Probe, [], 3) { Noise = 0.1 };
        Assert.Contains("`Noise`", Assert.Throws<InputException>(() => QSharpRunner.Prepare(experiment, 1)).Message);
    }

    /// <summary>The mean, and 3.5 of its standard errors.</summary>
    private static (double Mean, double Tolerance) MeanOf(double[] values)
    {
        double mean = values.Average();
        return (mean, 3.5 * Math.Sqrt(values.Sum(value => Math.Pow(value - mean, 2))) / values.Length);
    }

    private static double[] Run(string backend, Experiment experiment, int shots)
    {
        using IShotRunner runner = new RunOptions { Backend = backend, Threads = 1 }.CreateRunner(experiment);
        double[] values = new double[shots];
        runner.Run(0, shots, values, default);
        return values;
    }

    private static QirCircuit Export(CircuitFamily circuits, StartState start, PauliString basis)
    {
        string source = new QSharpProgram(circuits, start, 3, 0, 1).EntryPoint(basis);
        return QirReader.Read(Tests.Export.Qdk.Compile(source, circuits.Kind.LeastProfile()));
    }

    /// <summary>Small angles keep the probe's value large, and so the effect of the noise on it.</summary>
    private static CircuitFamily SameInEveryShot(CircuitKind kind)
    {
        static PauliRotation Turn(string label, double angle) => new(PauliString.FromLabel(label), angle);
        var schedule = new TrotterSchedule([], [Turn("XXI", 0.06)], [Turn("IZZ", 0.1), Turn("YZX", 0.12)], 2);
        return new CircuitFamily(3, kind, schedule, new SameDraw());
    }

    private sealed class SameDraw : ICompensation
    {
        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            draw.Clear();
            draw.Gates.Add(Gate.Rotation(PauliString.FromLabel("IYZ"), 0.15));
            draw.Gates.Add(Gate.PhasedPauli(PauliString.FromLabel("IXY"), 0));
        }

        public Action<Complex[]> Mean(IStateSpace space) => throw new NotSupportedException("Backends only draw.");
    }
}

using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.FullState.Shots;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// Whole second-order shots of the Heisenberg chain to t = 1, beside the plain Trotter circuit of the same segments.
/// </summary>
public class FullStateBackendBenchmarks : IDisposable
{
    private const int Shots = 256;

    private readonly double[] values = new double[Shots];
    private ShotSimulator trotter = null!;
    private IShotRunner oneThread = null!;
    private IShotRunner twoThreads = null!;
    private IShotRunner inSinglePrecision = null!;

    [Params(8, 11, 14)]
    public int Qubits { get; set; }

    [Params(CircuitKind.Hadamard, CircuitKind.Reset, CircuitKind.AncillaFree)]
    public CircuitKind Circuit { get; set; }

    [GlobalSetup]
    public void Plan()
    {
        var options = new PlanOptions
        {
            Method = Circuit == CircuitKind.AncillaFree ? "dyson" : "ncc",
            Order = 2,
            Formula = "suzuki",
            Circuit = Circuit,
        };
        CircuitFamily circuits = new Planner(Chains.Heisenberg(Qubits), options).Plan(1).Circuits;
        CircuitFamily plain = circuits.Uncompensated() with { Kind = CircuitKind.AncillaFree };
        ProductState start = ProductState.Parse("neel", Qubits);
        PauliString z = PauliString.On(0, 'Z');
        var experiment = new Experiment(circuits, start, z, [new PauliSum([new PauliTerm(1, z)])], 1);
        trotter = new ShotSimulator(new CompiledShot([plain], start, Kernels.Best), 1);
        oneThread = new FullStateBackend().Prepare(experiment, 1);
        twoThreads = new FullStateBackend().Prepare(experiment, 2);
        inSinglePrecision = new FullStateBackend { Kernels = Kernels.Best.InSinglePrecision() }.Prepare(experiment, 1);
    }

    [Benchmark(Baseline = true)]
    public double PlainTrotter()
    {
        var outcomes = default(RandomStream);
        trotter.Begin(0);
        return trotter.RunLeg(ref outcomes);
    }

    [Benchmark(OperationsPerInvoke = Shots)]
    public void Shot() => oneThread.Run(0, Shots, values, default);

    [Benchmark(OperationsPerInvoke = Shots)]
    public void ShotOnTwoThreads() => twoThreads.Run(0, Shots, values, default);

    [Benchmark(OperationsPerInvoke = Shots)]
    public void ShotInSinglePrecision() => inSinglePrecision.Run(0, Shots, values, default);

    [GlobalCleanup]
    public void Dispose()
    {
        trotter.Dispose();
        oneThread.Dispose();
        twoThreads.Dispose();
        inSinglePrecision.Dispose();
        GC.SuppressFinalize(this);
    }
}

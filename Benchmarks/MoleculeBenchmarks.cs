using System.Numerics;
using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Exact;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// A molecule from its Hartree-Fock state. The variable HAMILTONIAN names its file, and ELECTRONS says how many of its
/// first qubits are occupied where the file does not give that state.
/// </summary>
public class MoleculeBenchmarks : IDisposable
{
    private const int Segments = 10;

    private readonly double[] values = new double[1];
    private IShotRunner runner = null!;
    private ExactEvolution exact = null!;
    private Complex[] image = null!;

    [GlobalSetup]
    public void Plan()
    {
        string path = Environment.GetEnvironmentVariable("HAMILTONIAN") ?? "examples/hubbard-dimer.fcidump";
        Reading reading = HamiltonianFile.Read(path, new ReadOptions());
        ProductState start = ProductState.Parse(
            reading.HartreeFock ?? FirstOccupied(reading.Sum.Qubits),
            reading.Sum.Qubits
        );
        var options = new PlanOptions
        {
            Method = "ptsc",
            Order = 2,
            Segments = Segments,
            Circuit = CircuitKind.Hadamard,
        };
        CircuitFamily circuits = new Planner(reading.Sum, options).Plan(0.01).Circuits;
        PauliString z = PauliString.On(0, 'Z');
        runner = new FullStateBackend().Prepare(new Experiment(circuits, start, z, [new PauliSum([new(1, z)])], 1), 1);
        exact = new ExactEvolution(reading.Sum, start);
        image = new Complex[exact.Amplitudes.Length];
    }

    /// <summary>One second-order segment of the Hadamard circuit, on both of the ancilla's branches.</summary>
    [Benchmark(OperationsPerInvoke = Segments)]
    public void PtscSegment() => runner.Run(0, 1, values, default);

    /// <summary>The step that exact evolution repeats.</summary>
    [Benchmark]
    public void ApplyHamiltonian() => exact.Hamiltonian.AddTo(image, 1, exact.Amplitudes);

    [GlobalCleanup]
    public void Dispose()
    {
        runner.Dispose();
        GC.SuppressFinalize(this);
    }

    private static string FirstOccupied(int qubits)
    {
        if (!int.TryParse(Environment.GetEnvironmentVariable("ELECTRONS"), out int electrons))
        {
            throw new InvalidOperationException("The file gives no Hartree-Fock state. Set ELECTRONS.");
        }

        return new string('1', electrons).PadRight(qubits, '0');
    }
}

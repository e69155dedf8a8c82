using BenchmarkDotNet.Attributes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// Draws, counts, hashes and writes two sampled circuits, without planning and without a disk. An operation is one
/// segment, which is 336 gates of QIR on average.
/// </summary>
public class ExportBenchmarks
{
    private const int Qubits = 100;
    private const int Segments = 1000;
    private const int Circuits = 2;

    private readonly Plan plan = new Planner(
        Models.Heisenberg(Qubits),
        new PlanOptions
        {
            Method = "ncc",
            Order = 2,
            Segments = Segments,
        }
    ).Plan(10);

    [ParamsAllValues]
    public CircuitFormat Format { get; set; }

    [Benchmark(OperationsPerInvoke = Circuits * Segments)]
    public void Export()
    {
        using var output = new StreamWriter(Stream.Null);
        Observable[] observables = [new("Z0", PauliSum.Parse("Z0"))];
        var options = new ExportOptions { Circuits = Circuits, Seed = 1 };
        Exporter.Compile([plan], ProductState.Parse("neel", Qubits), observables, options, circuit =>
            circuit.WriteTo(output, Format)
        );
    }
}

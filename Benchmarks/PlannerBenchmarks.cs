using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Benchmarks;

/// <summary>One plan with --method auto.</summary>
[WarmupCount(0)]
[IterationCount(1)]
[InvocationCount(1)]
public class PlannerBenchmarks
{
    private readonly PlanOptions auto = new();

    /// <summary>The Heisenberg chain at t = n and ε = 1e-5.</summary>
    [Benchmark]
    [Arguments(50)]
    [Arguments(250)]
    [Arguments(1000)]
    public Plan Chain(int qubits) => Plan(Models.Heisenberg(qubits), qubits, 1e-5);

    [Benchmark]
    public Plan Lattice10By10() => Plan(Models.Heisenberg(new Lattice(10, 10)), 10, 1e-3);

    [Benchmark]
    public Plan IsingChain() => Plan(Models.Ising(50), 50, 1e-3);

    [Benchmark]
    [Arguments(12)]
    [Arguments(50)]
    public Plan TrotterOnChain(int qubits) =>
        new Planner(Models.Heisenberg(qubits), auto with { Method = "trotter", TargetError = 1e-5 }).Plan(qubits);

    /// <summary>At t = 100 and ε = 1e-3.</summary>
    [Benchmark]
    [ArgumentsSource(nameof(Files))]
    public Plan Molecule(string file) => Plan(HamiltonianFile.Read(file, new ReadOptions()).Sum, 100, 1e-3);

    public static IEnumerable<string> Files() =>
        [Environment.GetEnvironmentVariable("HAMILTONIAN") ?? "examples/hubbard-dimer.fcidump"];

    private Plan Plan(PauliSum hamiltonian, double time, double error) =>
        new Planner(hamiltonian, auto with { TargetError = error }).Plan(time);
}

using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Benchmarks;

/// <summary>One cold plan with --method auto, as a user waits for it.</summary>
[SimpleJob(RunStrategy.ColdStart, iterationCount: 1)]
public class PlannerBenchmarks
{
    /// <summary>The Heisenberg chain at t = n and ε = 1e-5.</summary>
    [Benchmark]
    [Arguments(50)]
    [Arguments(250)]
    [Arguments(1000)]
    public Plan Chain(int qubits) => Plan(Models.Heisenberg(qubits), qubits, 1e-5);

    [Benchmark]
    public Plan Lattice10By10() => Plan(Models.Heisenberg(new Lattice(10, 10)), 10, 1e-3);

    /// <summary>The file that the environment variable HAMILTONIAN names, at t = 10 and ε = 1e-3.</summary>
    [Benchmark]
    public Plan Molecule() => Plan(
        HamiltonianFile.Read(Environment.GetEnvironmentVariable("HAMILTONIAN") ?? throw new InvalidOperationException("Set HAMILTONIAN to a file."), new ReadOptions()).Sum, 10, 1e-3);

    private static Plan Plan(PauliSum hamiltonian, double time, double error) => new Planner(hamiltonian, new PlanOptions { TargetError = error }).Plan(time);
}

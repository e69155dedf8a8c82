using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Benchmarks;

/// <summary>One second-order step in even and odd layers, with its half-steps merged.</summary>
public class FusedCircuitBenchmarks : PassBenchmarks
{
    private StateVector inSector = null!;
    private FusedCircuit heisenbergInSector = null!;
    private FusedCircuit heisenberg = null!;
    private FusedCircuit withField = null!;
    private FusedCircuit xyz = null!;

    [Params(10, 14, 18, 22)]
    public int Qubits { get; set; }

    [Params(512, 256, 128)]
    public int Width { get; set; }

    [GlobalSetup]
    public void Compile()
    {
        Prepare(Qubits, Kernels.OfWidth(Width));

        // The uniform field commutes with the bonds' sum, so by default the planner applies it once, outside the steps.
        var bonds = new PauliSum(Chains.Heisenberg(Qubits).Terms.Where(term => term.Pauli.Weight == 2));
        heisenberg = Step(bonds, State.Sector);
        withField = Step(Chains.Heisenberg(Qubits), State.Sector);
        xyz = Step(Chains.DisorderedXyz(Qubits), State.Sector);

        SectorStart start = SectorStart.Under(bonds, ProductState.Parse("neel", Qubits), State.Kernels);
        inSector = start.Allocate();
        start.Prepare(inSector);
        heisenbergInSector = Step(bonds, start.Sector);
    }

    [Benchmark]
    public void HeisenbergInSector() => heisenbergInSector.Apply(inSector);

    [Benchmark]
    public void Heisenberg() => heisenberg.Apply(State);

    [Benchmark]
    public void HeisenbergWithField() => withField.Apply(State);

    [Benchmark]
    public void DisorderedXyz() => xyz.Apply(State);

    [Benchmark]
    public void HeisenbergInSectorOnTwoThreads()
    {
        inSector.Threads = 2;
        HeisenbergInSector();
    }

    protected override void FreeOtherStates() => inSector.Dispose();

    private FusedCircuit Step(PauliSum hamiltonian, Sector sector)
    {
        var options = new PlanOptions
        {
            Method = "trotter",
            Order = 2,
            Segments = 10,
            KeepTermOrder = true,
        };
        TrotterSchedule schedule = new Planner(hamiltonian, options).Plan(1).Circuits.Schedule;
        IEnumerable<PauliRotation> mergedEdge = schedule.Edge.Select(halfStep => halfStep.Scaled(2));
        return new FusedCircuit([.. schedule.Core, .. mergedEdge], sector, State.Kernels);
    }
}

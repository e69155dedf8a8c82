using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Shots;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// One second-order step of an open chain with nothing drawn, planned, compiled and applied as the run command does.
/// </summary>
public class StepBenchmarks : IDisposable
{
    /// <summary>So many that the start state and the half-steps at both ends take about 2% of the time.</summary>
    public const int Steps = 40;

    private ShotSimulator simulator = null!;

    /// <summary>A Hamiltonian, and the layout of its formula.</summary>
    public enum Formula
    {
        Heisenberg,
        Ising,

        /// <summary>In the layout that the planner chooses.</summary>
        Xyz,

        /// <summary>In the order given: even bonds, odd bonds, then fields.</summary>
        XyzEvenOdd,

        /// <summary>Each bond with its field, applied exactly, as ncc-lattice has them.</summary>
        XyzExactBonds,

        /// <summary>In layers of all X terms, all Y terms and all Z terms.</summary>
        XyzLetters,

        /// <summary>Bond after bond along the chain, then the fields.</summary>
        XyzStaircase,
    }

    [ParamsAllValues]
    public Formula Chain { get; set; }

    [Params(10, 14, 18, 22)]
    public int Qubits { get; set; }

    [Params(false, true)]
    public bool SinglePrecision { get; set; }

    [GlobalSetup]
    public void Plan()
    {
        var options = new PlanOptions
        {
            Method = Chain == Formula.XyzExactBonds ? "ncc-lattice" : "trotter",
            Order = 2,
            Formula = "suzuki",
            Segments = Steps,
            KeepTermOrder = Chain is Formula.XyzEvenOdd or Formula.XyzLetters or Formula.XyzStaircase,
        };
        CircuitFamily planned = new Planner(Hamiltonian(), options).Plan(0.1).Circuits;
        CircuitFamily plain = planned.Uncompensated() with { Kind = CircuitKind.AncillaFree };
        Kernels kernels = SinglePrecision ? Kernels.Best.InSinglePrecision() : Kernels.Best;
        simulator = new ShotSimulator(new CompiledShot([plain], ProductState.Parse("neel", Qubits), kernels), 1);
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public double Step()
    {
        var outcomes = default(RandomStream);
        simulator.Begin(0);
        return simulator.RunLeg(ref outcomes);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        simulator.Dispose();
        GC.SuppressFinalize(this);
    }

    private PauliSum Hamiltonian()
    {
        PauliSum xyz = Chains.DisorderedXyz(Qubits);
        return Chain switch
        {
            Formula.Heisenberg => Chains.Heisenberg(Qubits),
            Formula.Ising => Chains.Ising(Qubits),
            Formula.XyzLetters => new(xyz.Terms.OrderBy(term => term.Pauli.Factors().First().Letter)),
            Formula.XyzStaircase => new(xyz.Terms.OrderBy(term => (-term.Pauli.Weight, term.Pauli.MinimumQubits))),
            _ => xyz,
        };
    }
}

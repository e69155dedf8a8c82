using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Benchmarks;

/// <summary>The rotations of a molecule. Every time is per rotation.</summary>
public class StateVectorBenchmarks : PassBenchmarks
{
    private const int DiagonalTerms = 66;

    private Gate rotation;
    private FusedCircuit excitation = null!;
    private FusedCircuit diagonal = null!;

    [Params(12, 20)]
    public int Qubits { get; set; }

    [GlobalSetup]
    public void Compile()
    {
        Prepare(Qubits, Kernels.Best);
        rotation = Gate.Rotation(Spread("XZYZXZZY"), 0.1);
        string[] strings =
        [
            "XZZXYZZY",
            "YZZYXZZX",
            "XZZYYZZX",
            "YZZXXZZY",
            "XZZYXZZY",
            "YZZXYZZX",
            "XZZXXZZX",
            "YZZYYZZY",
        ];
        excitation = new FusedCircuit(
            strings.Select((label, k) => new PauliRotation(Spread(label), 0.1 + (0.01 * k))),
            Qubits,
            State.Kernels
        );
        IEnumerable<ulong> pairs = Enumerable
            .Range(0, Qubits)
            .SelectMany(a => Enumerable.Range(0, a).Select(b => (1UL << a) | (1UL << b)));
        diagonal = new FusedCircuit(
            pairs
                .Take(DiagonalTerms)
                .Select(z => new PauliRotation(PauliString.FromWords([new PauliWord(0, 0, z)]), 0.1)),
            Qubits,
            State.Kernels
        );
    }

    [Benchmark]
    public void WeightEight() => State.Apply(rotation);

    [Benchmark(OperationsPerInvoke = 8)]
    public void SameFlipRun() => excitation.Apply(State);

    [Benchmark(OperationsPerInvoke = DiagonalTerms)]
    public void DiagonalRun() => diagonal.Apply(State);

    /// <summary>The eight letters, evenly from the lowest qubit to the highest.</summary>
    private PauliString Spread(string letters) =>
        letters
            .Index()
            .Aggregate(PauliString.Identity, (product, letter) =>
                product.Times(PauliString.On(letter.Index * (Qubits - 1) / 7, letter.Item), out _)
            );
}

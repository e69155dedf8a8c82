using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// Work on one state, beside the least that any gate costs: one in-place read, change and write of every amplitude.
/// </summary>
public abstract unsafe class PassBenchmarks
{
    private protected StateVector State { get; private set; } = null!;

    [Benchmark(Baseline = true)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnePass()
    {
        var first = (Vector512<double>*)State.Data;
        Vector512<double>* end = first + ((2L << State.Rank) / Vector512<double>.Count);
        for (Vector512<double>* next = first; next < end; next += 2)
        {
            next[0] = -next[0];
            next[1] = -next[1];
        }
    }

    [GlobalCleanup]
    public void Free() => State.Dispose();

    private protected void Prepare(int qubits, Kernels kernels)
    {
        State = new StateVector(qubits, kernels);
        State.Prepare(ProductState.Parse("neel", qubits));
    }
}

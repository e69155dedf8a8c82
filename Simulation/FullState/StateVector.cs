using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// The amplitudes of a register, in native memory and in the layout of its <see cref="Kernels"/>. They change in place,
/// and are undefined until prepared or copied into. One caller at a time.
/// </summary>
internal sealed unsafe class StateVector : IDisposable
{
    // Below this size a pass is over before another thread has started.
    private const int ParallelQubits = 18;

    // Fixed, so that a sum is added up in the same order at any thread count.
    private const int Parts = 32;

    private const int PageBytes = 4096;

    private readonly nuint bytes;
    private PauliMix weights = new();

    public StateVector(int qubits, Kernels kernels)
    {
        Qubits = qubits;
        Kernels = kernels;
        Blocks = kernels.Blocks(qubits);
        bytes = (nuint)(Blocks * kernels.Lanes * sizeof(Complex));
        Data = (double*)NativeMemory.AlignedAlloc(bytes, PageBytes);
    }

    public int Qubits { get; }

    public Kernels Kernels { get; }

    public long Blocks { get; }

    public double* Data { get; private set; }

    /// <summary>A factor of every amplitude that is kept aside, so that a global phase costs no pass.</summary>
    public Complex Phase { get; set; }

    /// <summary>The most threads that one gate may use. Results do not depend on it.</summary>
    public int Threads { get; set; } = 1;

    /// <summary>Stops gates on large states part-way, which leaves the amplitudes undefined.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>An amplitude without <see cref="Phase"/>.</summary>
    public Complex this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(RealPart(index)[0], RealPart(index)[Kernels.Lanes]);
        private set => (RealPart(index)[0], RealPart(index)[Kernels.Lanes]) = (value.Real, value.Imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(ProductState start)
    {
        Phase = Complex.One;
        NativeMemory.Clear(Data, bytes / (nuint)Blocks);
        this[0] = Complex.One;
        for (int qubit = 0; qubit < Qubits; qubit++)
        {
            (double zero, Complex one) = Amplitudes(start.Letters[qubit]);
            long size = 1L << qubit,
                blocks = size >> Kernels.LaneBits;
            if (blocks > 0)
            {
                Combine(Data + (2 * size), one, 0, Data, blocks);
                Combine(Data, zero, 0, Data, blocks);
                continue;
            }

            for (long index = 0; index < size; index++)
            {
                this[size + index] = one * this[index];
                this[index] *= zero;
            }
        }
    }

    public void CopyFrom(StateVector other)
    {
        NativeMemory.Copy(other.Data, Data, bytes);
        Phase = other.Phase;
    }

    /// <summary>Takes as its amplitudes one lane of a state that has a block for each of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFromLane(StateVector wide, int lane)
    {
        Phase = wide.Phase;
        NativeMemory.Clear(Data, bytes / (nuint)Blocks);
        long lanes = Kernels.Lanes,
            size = 1L << Qubits;
        double* source = wide.Data + lane;
        for (long index = 0; index < size; index++, source += 2 * lanes)
        {
            double* target = RealPart(index);
            (target[0], target[lanes]) = (source[0], source[lanes]);
        }
    }

    /// <summary>Takes amplitudes whose index has qubit q at bit q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(ReadOnlySpan<Complex> amplitudes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amplitudes.Length, 1L << Qubits);
        Phase = Complex.One;
        NativeMemory.Clear(Data, bytes / (nuint)Blocks);
        for (int index = 0; index < amplitudes.Length; index++)
        {
            this[index] = amplitudes[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<Complex> amplitudes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amplitudes.Length, 1L << Qubits);
        for (int index = 0; index < amplitudes.Length; index++)
        {
            amplitudes[index] = Phase * this[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in Gate gate)
    {
        (double keep, Complex mix) = weights.Of(gate);
        if (gate.Pauli.IsIdentity)
        {
            Phase *= keep + mix;
        }
        else if (Qubits < ParallelQubits)
        {
            Kernels.MixWithPauli(Data, Blocks, gate.Pauli.XMask, gate.Pauli.ZMask, keep, mix, 0, 1);
        }
        else
        {
            MixInParallel(gate.Pauli.XMask, gate.Pauli.ZMask, keep, mix);
        }
    }

    /// <summary>Re ⟨this|Pauli|ket⟩.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RealOverlap(in PauliString pauli, StateVector ket)
    {
        Complex overlap =
            Qubits < ParallelQubits
                ? Kernels.Overlap(Data, ket.Data, 0, Blocks, pauli.XMask, pauli.ZMask)
                : OverlapInParallel(pauli.XMask, pauli.ZMask, ket);
        return (Complex.Conjugate(Phase) * ket.Phase * PauliPhase.Of(pauli) * overlap).Real;
    }

    /// <summary>this ← own · this + weight · other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(double own, double weight, StateVector other)
    {
        Combine(Data, own * Phase, weight * other.Phase, other.Data, Blocks);
        Phase = Complex.One;
    }

    /// <summary>
    /// Reads once from each page of the blocks that differ from <paramref name="origin"/> in <paramref name="bits"/>. The processor then
    /// finds the pages all at once, where a gate would wait for each in turn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Touch(ulong origin, ulong bits)
    {
        ulong blockBytes = (ulong)(Kernels.Lanes * sizeof(Complex)),
            pages = (bits * blockBytes) & (bytes - 1) & ~(PageBytes - 1UL),
            page = 0;
        do
        {
            Volatile.Read(ref ((byte*)Data)[(origin * blockBytes) ^ page]);
        } while ((page = (page - pages) & pages) != 0);
    }

    /// <summary>Runs parts of a pass that share no block.</summary>
    public void InParallel(int parts, Action<int> run)
    {
        if (Threads > 1)
        {
            Parallel.For(
                0,
                parts,
                new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation },
                run
            );
            return;
        }

        for (int part = 0; part < parts; part++)
        {
            Cancellation.ThrowIfCancellationRequested();
            run(part);
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Data);
        Data = null;
    }

    private static (double Zero, Complex One) Amplitudes(char letter)
    {
        double half = Math.Sqrt(0.5);
        return letter switch
        {
            '0' => (1, Complex.Zero),
            '1' => (0, Complex.One),
            '+' => (half, new Complex(half, 0)),
            '-' => (half, new Complex(-half, 0)),
            'r' => (half, new Complex(0, half)),
            _ => (half, new Complex(0, -half)),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* RealPart(long index) => Data + index + (index & -Kernels.Lanes);

    /// <summary>target ← own · this + weight · other, on the first blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(double* target, Complex own, Complex weight, double* other, long blocks)
    {
        if (blocks < Kernels.Blocks(ParallelQubits))
        {
            Kernels.Combine(target, own, Data, weight, other, blocks);
        }
        else
        {
            CombineInParallel(target, own, weight, other, blocks / Parts);
        }
    }

    // These are methods of their own because a lambda's captures are allocated on entry.
    private void CombineInParallel(double* target, Complex own, Complex weight, double* other, long blocksPerPart) =>
        InParallel(Parts, part =>
        {
            long offset = part * blocksPerPart * 2 * Kernels.Lanes;
            Kernels.Combine(target + offset, own, Data + offset, weight, other + offset, blocksPerPart);
        });

    private void MixInParallel(ulong x, ulong z, double keep, Complex mix) =>
        InParallel(Parts, part => Kernels.MixWithPauli(Data, Blocks, x, z, keep, mix, part, Parts));

    private Complex OverlapInParallel(ulong x, ulong z, StateVector ket)
    {
        var sums = new Complex[Parts];
        InParallel(Parts, part =>
            sums[part] = Kernels.Overlap(Data, ket.Data, part * (Blocks / Parts), Blocks / Parts, x, z)
        );
        return sums.Aggregate(Complex.Add);
    }
}

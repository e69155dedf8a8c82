using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// The amplitudes of a sector, in native memory and in the layout and precision of its <see cref="Kernels"/>. They
/// change in place, and are undefined until prepared or copied into. One caller at a time.
/// </summary>
internal sealed unsafe class StateVector : IDisposable
{
    // Below 2^18 amplitudes a pass is over before another thread has started.
    private const int ParallelRank = 18;

    // A larger pass goes in parts of this many amplitudes, so a sum is added up in one order at any thread count.
    private const int PartRank = 15;

    private readonly nuint blockBytes;
    private readonly bool isSingle;
    private GateMixer mixer;

    /// <summary>A state that holds every basis state of the register.</summary>
    public StateVector(int qubits, Kernels kernels)
        : this(Sector.Whole(qubits), kernels) { }

    public StateVector(Sector sector, Kernels kernels)
    {
        Sector = sector;
        Rank = sector.Rank;
        Kernels = kernels;
        Blocks = kernels.Blocks(Rank);
        isSingle = kernels.IsSingle;
        mixer = new GateMixer(sector);
        blockBytes = (nuint)kernels.BlockBytes;
        Data = StatePages.Allocate((nuint)Blocks * blockBytes);
    }

    public Sector Sector { get; }

    /// <summary>How many bits an amplitude's index has.</summary>
    public int Rank { get; }

    public Kernels Kernels { get; }

    public long Blocks { get; }

    public byte* Data { get; private set; }

    /// <summary>A factor of every amplitude, of any size, that is kept aside so that it costs no pass.</summary>
    public Complex Phase { get; set; }

    /// <summary>The most threads that one gate may use. Results do not depend on it.</summary>
    public int Threads { get; set; } = 1;

    /// <summary>Stops gates part-way, which leaves the amplitudes undefined.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>An amplitude without <see cref="Phase"/>.</summary>
    public Complex this[long index]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            long real = PlaceOfRealPart(index);
            return new Complex(Read(real), Read(real + Kernels.Lanes));
        }
        [MethodImpl(Jit.Inline)]
        set
        {
            long real = PlaceOfRealPart(index);
            Write(real, value.Real);
            Write(real + Kernels.Lanes, value.Imaginary);
        }
    }

    /// <summary>Where the block that holds an amplitude begins.</summary>
    public byte* BlockOf(long index) => Data + ((nuint)(index >> Kernels.LaneBits) * blockBytes);

    /// <summary>Sets every amplitude to zero.</summary>
    [MethodImpl(Jit.Hot)]
    public void Clear()
    {
        Phase = Complex.One;
        if (Rank < ParallelRank)
        {
            NativeMemory.Clear(Data, (nuint)Blocks * blockBytes);
        }
        else
        {
            ClearInParts();
        }
    }

    /// <param name="start">A product state that lies in the sector. Its qubits in superposition are then free.</param>
    [MethodImpl(Jit.Hot)]
    public void Prepare(ProductState start)
    {
        ClearFirstBlock();
        this[0] = Complex.One;
        long size = 1;
        for (ulong free = Sector.FreeQubits; free != 0; free &= free - 1)
        {
            AppendQubit(size, start.Letters[BitOperations.TrailingZeroCount(free)]);
            size *= 2;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void CopyFrom(StateVector other)
    {
        Phase = other.Phase;
        if (Rank < ParallelRank)
        {
            NativeMemory.Copy(other.Data, Data, (nuint)Blocks * blockBytes);
        }
        else
        {
            Combine(Data, Complex.One, other.Data, Complex.Zero, other.Data, Blocks);
        }
    }

    /// <summary>Takes as its amplitudes one lane of a state that has a block for each of them.</summary>
    [MethodImpl(Jit.Hot)]
    public void CopyFromLane(StateVector wide, int lane)
    {
        ClearFirstBlock();
        Phase = wide.Phase;
        if (isSingle)
        {
            CopyFromLane((float*)wide.Data + lane);
        }
        else
        {
            CopyFromLane((double*)wide.Data + lane);
        }
    }

    /// <summary>Puts a copy of a state into every lane. This state has a block for each of its amplitudes.</summary>
    public void CopyToLanes(StateVector narrow)
    {
        Phase = narrow.Phase;
        for (long index = 0; index < 1L << Rank; index++)
        {
            this[index] = narrow[index >> Kernels.LaneBits];
        }
    }

    /// <summary>Takes amplitudes in the order of the sector's indices.</summary>
    [MethodImpl(Jit.Hot)]
    public void CopyFrom(ReadOnlySpan<Complex> amplitudes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amplitudes.Length, 1L << Rank);
        ClearFirstBlock();
        for (int index = 0; index < amplitudes.Length; index++)
        {
            ObeyCancellationAt(index);
            this[index] = amplitudes[index];
        }
    }

    [MethodImpl(Jit.Hot)]
    public void CopyTo(Span<Complex> amplitudes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amplitudes.Length, 1L << Rank);
        for (int index = 0; index < amplitudes.Length; index++)
        {
            ObeyCancellationAt(index);
            amplitudes[index] = Phase * this[index];
        }
    }

    /// <param name="gate">A rotation or a Pauli, with no control, that stays in the sector.</param>
    [MethodImpl(Jit.Hot)]
    public void Apply(in Gate gate) => Apply(mixer.Of(gate));

    [MethodImpl(Jit.Inline)]
    public void Apply(in PauliMix gate)
    {
        if ((gate.X | gate.Z) == 0)
        {
            Phase *= gate.Keep + gate.Mix;
        }
        else if (Rank < ParallelRank)
        {
            Cancellation.ThrowIfCancellationRequested();
            Kernels.MixWithPauli(Data, Blocks, gate, part: 0, parts: 1);
        }
        else
        {
            MixInParts(gate);
        }
    }

    /// <summary>Re ⟨this|Pauli|ket⟩, for any Pauli on the register.</summary>
    [MethodImpl(Jit.Hot)]
    public double RealOverlap(in PauliString pauli, StateVector ket)
    {
        if (!Sector.TryRestrict(pauli, out MaskedPauli restricted))
        {
            return 0;
        }

        Complex overlap =
            Rank < ParallelRank
                ? Kernels.Overlap(Data, ket.Data, 0, Blocks, restricted.X, restricted.Z)
                : OverlapInParts(restricted, ket);
        return (Complex.Conjugate(Phase) * ket.Phase * restricted.Factor() * overlap).Real;
    }

    /// <summary>Re ⟨this|sum|ket⟩, without the sum's identity term.</summary>
    [MethodImpl(Jit.Hot)]
    public double RealOverlap(PauliSum sum, StateVector ket)
    {
        double total = 0;
        foreach (PauliTerm term in sum.Terms)
        {
            Cancellation.ThrowIfCancellationRequested();
            total += term.Coefficient * RealOverlap(term.Pauli, ket);
        }

        return total;
    }

    /// <summary>this ← a · first + b · second. Either may be this state.</summary>
    [MethodImpl(Jit.Hot)]
    public void SetToSum(double a, StateVector first, double b, StateVector second)
    {
        Combine(Data, a * first.Phase, first.Data, b * second.Phase, second.Data, Blocks);
        Phase = Complex.One;
    }

    /// <summary>
    /// Reads once from each page of the blocks that differ from <paramref name="origin"/> in <paramref name="bits"/>.
    /// The processor then finds the pages all at once, where a gate would wait for each in turn.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Touch(ulong origin, ulong bits)
    {
        ulong pageBits = ((bits & (ulong)(Blocks - 1)) * blockBytes) & ~(StatePages.PageBytes - 1UL);
        ulong page = 0;
        do
        {
            Volatile.Read(ref Data[(origin * blockBytes) ^ page]);
            page = (page - pageBits) & pageBits;
        } while (page != 0);
    }

    /// <summary>Runs parts of a pass that share no block.</summary>
    public void InParallel(int parts, Action<int> run) => Parts.Run(parts, Threads, run, Cancellation);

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

    [MethodImpl(Jit.Inline)]
    private long PlaceOfRealPart(long index) => index + (index & -Kernels.Lanes);

    [MethodImpl(Jit.Inline)]
    private double Read(long place) => isSingle ? ((float*)Data)[place] : ((double*)Data)[place];

    [MethodImpl(Jit.Inline)]
    private void Write(long place, double value)
    {
        if (isSingle)
        {
            ((float*)Data)[place] = (float)value;
        }
        else
        {
            ((double*)Data)[place] = value;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void CopyFromLane<T>(T* source)
        where T : unmanaged
    {
        long lanes = Kernels.Lanes;
        for (long index = 0; index < 1L << Rank; index++)
        {
            T* target = (T*)Data + PlaceOfRealPart(index);
            target[0] = source[0];
            target[lanes] = source[lanes];
            source += 2 * lanes;
        }
    }

    // A state that is shorter than a block needs zeros in the rest of it.
    [MethodImpl(Jit.Inline)]
    private void ClearFirstBlock()
    {
        Phase = Complex.One;
        NativeMemory.Clear(Data, blockBytes);
    }

    [MethodImpl(Jit.Inline)]
    private void ObeyCancellationAt(int index)
    {
        if (index % (1 << PartRank) == 0)
        {
            Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>
    /// Doubles the first <paramref name="size"/> amplitudes, with a new highest bit in the letter's state.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void AppendQubit(long size, char letter)
    {
        (double zero, Complex one) = Amplitudes(letter);
        long blocks = size >> Kernels.LaneBits;
        if (blocks > 0)
        {
            Combine(BlockOf(size), one, Data, Complex.Zero, Data, blocks);
            Combine(Data, zero, Data, Complex.Zero, Data, blocks);
            return;
        }

        for (long index = 0; index < size; index++)
        {
            this[size + index] = one * this[index];
            this[index] *= zero;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Combine(byte* target, Complex a, byte* first, Complex b, byte* second, long blocks)
    {
        if (blocks < Kernels.Blocks(ParallelRank))
        {
            Kernels.Combine(target, a, first, b, second, blocks);
        }
        else
        {
            CombineInParts(target, a, first, b, second, blocks);
        }
    }

    // The passes in parts are methods of their own, because what a lambda captures is allocated on entry.
    private void CombineInParts(byte* target, Complex a, byte* first, Complex b, byte* second, long blocks)
    {
        long blocksPerPart = Kernels.Blocks(PartRank);
        InParallel((int)(blocks / blocksPerPart), part =>
        {
            long offset = part * blocksPerPart * Kernels.BlockBytes;
            Kernels.Combine(target + offset, a, first + offset, b, second + offset, blocksPerPart);
        });
    }

    private void ClearInParts() =>
        InParallel(1 << (Rank - PartRank), part =>
            NativeMemory.Clear(BlockOf((long)part << PartRank), (nuint)Kernels.AmplitudeBytes << PartRank)
        );

    private void MixInParts(PauliMix gate)
    {
        int parts = 1 << (Rank - PartRank);
        InParallel(parts, part => Kernels.MixWithPauli(Data, Blocks, gate, part, parts));
    }

    private Complex OverlapInParts(MaskedPauli pauli, StateVector ket)
    {
        long blocksPerPart = Kernels.Blocks(PartRank);
        var sums = new Complex[Blocks / blocksPerPart];
        InParallel(sums.Length, part =>
            sums[part] = Kernels.Overlap(Data, ket.Data, part * blocksPerPart, blocksPerPart, pauli.X, pauli.Z)
        );
        return sums.Aggregate(Complex.Add);
    }
}

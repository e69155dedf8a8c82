using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The kernels, written once for every width and precision.</summary>
internal sealed unsafe class VectorKernels<TSimd, TVector>() : Kernels(8 * sizeof(TVector), TSimd.Lanes)
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    // A sum passes from the lanes to a double after this many blocks, so that single precision loses little in it.
    private const int BlocksPerSum = 256;

    private readonly TVector[] laneSigns = LaneSigns.Tabulate<TSimd, TVector>();

    [MethodImpl(Jit.Hot)]
    public override void MixWithPauli(byte* state, long blocks, in PauliMix gate, int part, int parts)
    {
        bool twoBlocks = gate.X >> LaneBits != 0;
        ulong visits = (ulong)(twoBlocks ? blocks / 2 : blocks) >> BitOperations.Log2((uint)parts);
        ulong first = visits * (ulong)part;
        switch (twoBlocks, gate.Mix.Imaginary != 0)
        {
            case (true, true):
                Mix<Yes, Yes>(state, gate, first, first + visits);
                break;
            case (true, false):
                Mix<Yes, No>(state, gate, first, first + visits);
                break;
            case (false, true):
                Mix<No, Yes>(state, gate, first, first + visits);
                break;
            default:
                Mix<No, No>(state, gate, first, first + visits);
                break;
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void MixLanes(byte* target, byte* source, long blocks, LaneGates* gates)
    {
        int lanes = Block<TSimd, TVector>.Lanes;
        ulong size = (ulong)sizeof(Block<TSimd, TVector>);
        ulong x0 = gates->X[0] * size;
        ulong x1 = gates->X[1] * size;
        ulong x2 = gates->X[2] * size;
        ulong x3 = gates->X[3] * size;
        ulong x4 = gates->X[4] * size;
        ulong x5 = gates->X[5] * size;
        ulong x6 = gates->X[6] * size;
        ulong x7 = gates->X[7] * size;
        TVector bit0 = laneSigns[1];
        TVector bit1 = laneSigns[2 % lanes];
        TVector bit2 = laneSigns[4 % lanes];
        TVector bit3 = laneSigns[8 % lanes];
        TVector keep = TSimd.Load(gates->Keep);
        TVector re = TSimd.Load(gates->Re);
        TVector im = TSimd.Load(gates->Im);
        TVector changes = TSimd.LoadMasks(gates->SignChanges);
        ulong end = (ulong)blocks * size;
        for (ulong j = 0; j < end; j += size)
        {
            // Each lane's partner lies in another block. Reading all of those whole is faster than gathering numbers.
            var partner = Either(bit0, source, j ^ x0, j ^ x1);
            if (lanes > 2)
            {
                partner = Block<TSimd, TVector>.Select(bit1, partner, Either(bit0, source, j ^ x2, j ^ x3));
            }

            if (lanes > 4)
            {
                var lanes4And5 = Either(bit0, source, j ^ x4, j ^ x5);
                var upper = Block<TSimd, TVector>.Select(bit1, lanes4And5, Either(bit0, source, j ^ x6, j ^ x7));
                partner = Block<TSimd, TVector>.Select(bit2, partner, upper);
            }

            if (lanes > 8)
            {
                var lanes8To11 = OneOfFour(bit0, bit1, source, j, gates->X + 8);
                var lanes12To15 = OneOfFour(bit0, bit1, source, j, gates->X + 12);
                var upper = Block<TSimd, TVector>.Select(bit2, lanes8To11, lanes12To15);
                partner = Block<TSimd, TVector>.Select(bit3, partner, upper);
            }

            var own = Block<TSimd, TVector>.Read(source + j);
            own.Scale(keep).AddProduct(new(re, im), partner).Store(target + j);
            int carry = BitOperations.TrailingZeroCount((j + size) / size);
            re = TSimd.NegateWhere(re, changes, carry);
            im = TSimd.NegateWhere(im, changes, carry);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override Complex Overlap(byte* bra, byte* ket, long first, long blocks, ulong x, ulong z)
    {
        Complex total = Complex.Zero;
        for (long done = 0; done < blocks; done += BlocksPerSum)
        {
            total += OverlapInLanes(bra, ket, first + done, Math.Min(BlocksPerSum, blocks - done), x, z);
        }

        return total;
    }

    [MethodImpl(Jit.Hot)]
    public override void Combine(byte* target, Complex a, byte* first, Complex b, byte* second, long blocks)
    {
        var firstFactor = new Block<TSimd, TVector>(TSimd.Broadcast(a.Real), TSimd.Broadcast(a.Imaginary));
        var secondFactor = new Block<TSimd, TVector>(TSimd.Broadcast(b.Real), TSimd.Broadcast(b.Imaginary));
        for (long j = 0; j < blocks; j++)
        {
            var left = Block<TSimd, TVector>.Read((Block<TSimd, TVector>*)first + j);
            var right = Block<TSimd, TVector>.Read((Block<TSimd, TVector>*)second + j);
            (firstFactor * left).AddProduct(secondFactor, right).Store((Block<TSimd, TVector>*)target + j);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Accumulate(byte* state, int blocksPerTotal, double total, Span<double> totals)
    {
        var block = (Block<TSimd, TVector>*)state;
        for (int k = 0; k < totals.Length; k++)
        {
            TVector squares = default;
            for (int j = 0; j < blocksPerTotal; j++, block++)
            {
                squares = TSimd.AddProduct(squares, block->Re, block->Re);
                squares = TSimd.AddProduct(squares, block->Im, block->Im);
            }

            total += TSimd.Sum(squares);
            totals[k] = total;
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Write(ReadOnlySpan<double> values, void* target)
    {
        fixed (double* first = values)
        {
            for (int k = 0; k < values.Length / TSimd.Lanes; k++)
            {
                ((TVector*)target)[k] = TSimd.Load(first + (k * TSimd.Lanes));
            }
        }
    }

    /// <summary>
    /// Each lane from the block at one of two offsets in bytes, by its sign in <paramref name="signs"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Block<TSimd, TVector> Either(TVector signs, byte* state, ulong positive, ulong negative) =>
        Block<TSimd, TVector>.Select(
            signs,
            Block<TSimd, TVector>.Read(state + positive),
            Block<TSimd, TVector>.Read(state + negative)
        );

    /// <summary>Each of four lanes from the block that its own flip leads to.</summary>
    [MethodImpl(Jit.Inline)]
    private static Block<TSimd, TVector> OneOfFour(TVector bit0, TVector bit1, byte* state, ulong offset, ulong* flips)
    {
        ulong size = (ulong)sizeof(Block<TSimd, TVector>);
        var lower = Either(bit0, state, offset ^ (flips[0] * size), offset ^ (flips[1] * size));
        var upper = Either(bit0, state, offset ^ (flips[2] * size), offset ^ (flips[3] * size));
        return Block<TSimd, TVector>.Select(bit1, lower, upper);
    }

    [MethodImpl(Jit.Inline)]
    private static void StoreSum<TImaginary>(
        byte* target,
        Block<TSimd, TVector> kept,
        TVector factor,
        Block<TSimd, TVector> other
    )
        where TImaginary : struct, IFlag
    {
        if (TImaginary.IsSet)
        {
            kept.AddImaginary(factor, other).Store(target);
        }
        else
        {
            kept.AddReal(factor, other).Store(target);
        }
    }

    [MethodImpl(Jit.Hot)]
    private Complex OverlapInLanes(byte* bra, byte* ket, long first, long blocks, ulong x, ulong z)
    {
        ulong blockFlip = x >> LaneBits;
        ulong blockSigns = z >> LaneBits;
        TVector control = Block<TSimd, TVector>.ShuffleControl(x);
        TVector totalRe = default;
        TVector totalIm = default;
        for (ulong j = (ulong)first; j < (ulong)(first + blocks); j++)
        {
            var left = Block<TSimd, TVector>.Read((Block<TSimd, TVector>*)bra + (j ^ blockFlip)).Shuffle(control);
            var right = Block<TSimd, TVector>.Read((Block<TSimd, TVector>*)ket + j);
            TVector re = TSimd.AddProduct(TSimd.Multiply(left.Re, right.Re), left.Im, right.Im);
            TVector im = TSimd.SubtractProduct(TSimd.Multiply(left.Re, right.Im), left.Im, right.Re);
            ulong negations = ulong.PopCount(j & blockSigns);
            totalRe = TSimd.Add(totalRe, TSimd.NegateIfOdd(re, negations));
            totalIm = TSimd.Add(totalIm, TSimd.NegateIfOdd(im, negations));
        }

        TVector signs = laneSigns[Block<TSimd, TVector>.LaneBitsOf(z)];
        return new Complex(TSimd.Sum(TSimd.Multiply(totalRe, signs)), TSimd.Sum(TSimd.Multiply(totalIm, signs)));
    }

    /// <summary>Applies a gate to some blocks, or to some pairs of blocks when it mixes two.</summary>
    [MethodImpl(Jit.Hot)]
    private void Mix<TTwoBlocks, TImaginary>(byte* state, in PauliMix gate, ulong firstVisit, ulong endVisit)
        where TTwoBlocks : struct, IFlag
        where TImaginary : struct, IFlag
    {
        ulong size = (ulong)sizeof(Block<TSimd, TVector>);
        ulong flip = Block<TSimd, TVector>.ByteFlip(gate.X);
        ulong signBits = Block<TSimd, TVector>.ByteFlip(gate.Z);
        TVector control = Block<TSimd, TVector>.ShuffleControl(gate.X);
        TVector keep = TSimd.Broadcast(gate.Keep);
        TVector signs = TSimd.Shuffle(laneSigns[Block<TSimd, TVector>.LaneBitsOf(gate.Z)], control);
        TVector fromOwn = TSimd.Multiply(signs, TSimd.Broadcast(gate.Mix.Real + gate.Mix.Imaginary));
        TVector fromPartner = TSimd.NegateIfOdd(fromOwn, ulong.PopCount(flip & signBits));

        // Each pair of blocks is visited from the one whose highest flipped bit is clear.
        ulong above = TTwoBlocks.IsSet ? ulong.MaxValue << BitOperations.Log2(flip) : 0;
        for (ulong visit = firstVisit * size; visit < endVisit * size; visit += size)
        {
            ulong offset = visit + (visit & above);
            ulong negations = ulong.PopCount(offset & signBits);
            byte* first = state + offset;
            byte* second = state + (offset ^ flip);
            var own = Block<TSimd, TVector>.Read(first);
            var partner = TTwoBlocks.IsSet ? Block<TSimd, TVector>.Read(second) : own;
            TVector factor = TSimd.NegateIfOdd(fromPartner, negations);
            StoreSum<TImaginary>(first, own.Scale(keep), factor, partner.Shuffle(control));
            if (TTwoBlocks.IsSet)
            {
                factor = TSimd.NegateIfOdd(fromOwn, negations);
                StoreSum<TImaginary>(second, partner.Scale(keep), factor, own.Shuffle(control));
            }
        }
    }
}

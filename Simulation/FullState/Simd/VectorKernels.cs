using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The kernels, written once for every width. They skip tiered compilation, which outlasts a short run.</summary>
internal sealed unsafe class VectorKernels<TSimd, TVector>()
    : Kernels(BitOperations.Log2((uint)sizeof(TVector) / sizeof(double)))
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // Element z has (−1)^|l & z| in lane l.
    private readonly TVector[] laneSigns = LaneSigns();

    [MethodImpl(Hot)]
    public override void MixWithPauli(
        double* state,
        long blocks,
        ulong x,
        ulong z,
        double keep,
        Complex mix,
        int part,
        int parts
    )
    {
        ulong blockFlip = x >> LaneBits,
            blockSigns = z >> LaneBits;
        TVector control = Block<TSimd, TVector>.ShuffleControl(x),
            kept = TSimd.Broadcast(keep);
        bool imaginary = mix.Imaginary != 0;
        TVector factor = TSimd.Multiply(
            TSimd.Shuffle(laneSigns[Block<TSimd, TVector>.LaneBitsOf(z)], control),
            TSimd.Broadcast(mix.Real + mix.Imaginary)
        );
        TVector partnerFactor = TSimd.NegateIfOdd(factor, ulong.PopCount(blockFlip & blockSigns));

        // Each pair of blocks is visited from the one whose highest flipped bit is clear.
        ulong visits = (ulong)(blockFlip == 0 ? blocks : blocks / 2);
        ulong above = blockFlip == 0 ? 0 : ulong.MaxValue << BitOperations.Log2(blockFlip);
        visits >>= BitOperations.Log2((uint)parts);
        for (ulong visit = visits * (ulong)part, end = visit + visits; visit < end; visit++)
        {
            ulong j = visit + (visit & above),
                signs = ulong.PopCount(j & blockSigns);
            Block<TSimd, TVector>* first = (Block<TSimd, TVector>*)state + j,
                second = (Block<TSimd, TVector>*)state + (j ^ blockFlip);
            Block<TSimd, TVector> own = *first,
                partner = *second;
            Mix(kept, own, TSimd.NegateIfOdd(partnerFactor, signs), partner.Shuffle(control), imaginary).Store(first);
            if (blockFlip != 0)
            {
                Mix(kept, partner, TSimd.NegateIfOdd(factor, signs), own.Shuffle(control), imaginary).Store(second);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void MixLanes(double* target, double* source, long blocks, LaneGates* gates)
    {
        int lanes = sizeof(TVector) / sizeof(double);
        ulong size = (ulong)sizeof(Block<TSimd, TVector>);
        ulong x0 = gates->X[0] * size,
            x1 = gates->X[1] * size,
            x2 = gates->X[2] * size,
            x3 = gates->X[3] * size;
        ulong x4 = gates->X[4] * size,
            x5 = gates->X[5] * size,
            x6 = gates->X[6] * size,
            x7 = gates->X[7] * size;
        TVector bit0 = laneSigns[1],
            bit1 = laneSigns[2 % lanes],
            bit2 = laneSigns[4 % lanes];
        TVector keep = *(TVector*)gates->Keep,
            re = *(TVector*)gates->Re,
            im = *(TVector*)gates->Im,
            changes = *(TVector*)gates->SignChanges;
        for (ulong j = 0, end = (ulong)blocks * size; j < end; )
        {
            // Each lane's partner lies in another block. Reading all of those whole is faster than gathering single numbers.
            Block<TSimd, TVector> own = At(source, j),
                partner = Select(bit0, At(source, j ^ x0), At(source, j ^ x1));
            if (lanes > 2)
            {
                partner = Select(bit1, partner, Select(bit0, At(source, j ^ x2), At(source, j ^ x3)));
            }

            if (lanes > 4)
            {
                Block<TSimd, TVector> lower = Select(bit0, At(source, j ^ x4), At(source, j ^ x5));
                partner = Select(
                    bit2,
                    partner,
                    Select(bit1, lower, Select(bit0, At(source, j ^ x6), At(source, j ^ x7)))
                );
            }

            AddProduct(new(TSimd.Multiply(keep, own.Re), TSimd.Multiply(keep, own.Im)), new(re, im), partner)
                .Store((byte*)target + j);
            j += size;
            int carry = BitOperations.TrailingZeroCount(j / size);
            (re, im) = (TSimd.NegateWhere(re, changes, carry), TSimd.NegateWhere(im, changes, carry));
        }
    }

    [MethodImpl(Hot)]
    public override Complex Overlap(double* bra, double* ket, long first, long blocks, ulong x, ulong z)
    {
        ulong blockFlip = x >> LaneBits,
            blockSigns = z >> LaneBits;
        TVector control = Block<TSimd, TVector>.ShuffleControl(x),
            re = default,
            im = default;
        for (ulong j = (ulong)first; j < (ulong)(first + blocks); j++)
        {
            Block<TSimd, TVector> left = ((Block<TSimd, TVector>*)bra)[j ^ blockFlip].Shuffle(control),
                right = ((Block<TSimd, TVector>*)ket)[j];
            ulong count = ulong.PopCount(j & blockSigns);
            re = TSimd.Add(
                re,
                TSimd.NegateIfOdd(TSimd.AddProduct(TSimd.Multiply(left.Re, right.Re), left.Im, right.Im), count)
            );
            im = TSimd.Add(
                im,
                TSimd.NegateIfOdd(TSimd.SubtractProduct(TSimd.Multiply(left.Re, right.Im), left.Im, right.Re), count)
            );
        }

        TVector signs = laneSigns[Block<TSimd, TVector>.LaneBitsOf(z)];
        return new Complex(TSimd.Sum(TSimd.Multiply(re, signs)), TSimd.Sum(TSimd.Multiply(im, signs)));
    }

    [MethodImpl(Hot)]
    public override void Combine(double* target, Complex a, double* first, Complex b, double* second, long blocks)
    {
        Block<TSimd, TVector> left = new(TSimd.Broadcast(a.Real), TSimd.Broadcast(a.Imaginary)),
            right = new(TSimd.Broadcast(b.Real), TSimd.Broadcast(b.Imaginary));
        for (long j = 0; j < blocks; j++)
        {
            AddProduct(Multiply(left, ((Block<TSimd, TVector>*)first)[j]), right, ((Block<TSimd, TVector>*)second)[j])
                .Store((Block<TSimd, TVector>*)target + j);
        }
    }

    [MethodImpl(Hot)]
    public override void Accumulate(double* state, int blocksPerTotal, Span<double> totals)
    {
        var block = (Block<TSimd, TVector>*)state;
        double total = 0;
        for (int k = 0; k < totals.Length; k++)
        {
            TVector squares = default;
            for (int j = 0; j < blocksPerTotal; j++, block++)
            {
                squares = TSimd.AddProduct(TSimd.AddProduct(squares, block->Re, block->Re), block->Im, block->Im);
            }

            totals[k] = total += TSimd.Sum(squares);
        }
    }

    private static TVector[] LaneSigns()
    {
        var signs = new TVector[sizeof(TVector) / sizeof(double)];
        fixed (TVector* first = signs)
        {
            for (int k = 0; k < signs.Length * signs.Length; k++)
            {
                ((double*)first)[k] = 1 - (2 * Parity((ulong)((k / signs.Length) & k)));
            }
        }

        return signs;
    }

    [MethodImpl(Inline)]
    private static int Parity(ulong bits) => BitOperations.PopCount(bits) & 1;

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> At(double* state, ulong offset) =>
        Block<TSimd, TVector>.Read((byte*)state + offset);

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Select(
        TVector signs,
        Block<TSimd, TVector> positive,
        Block<TSimd, TVector> negative
    ) => new(TSimd.Select(signs, positive.Re, negative.Re), TSimd.Select(signs, positive.Im, negative.Im));

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Multiply(Block<TSimd, TVector> a, Block<TSimd, TVector> b) =>
        new(
            TSimd.SubtractProduct(TSimd.Multiply(a.Re, b.Re), a.Im, b.Im),
            TSimd.AddProduct(TSimd.Multiply(a.Re, b.Im), a.Im, b.Re)
        );

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> AddProduct(
        Block<TSimd, TVector> total,
        Block<TSimd, TVector> a,
        Block<TSimd, TVector> b
    ) =>
        new(
            TSimd.SubtractProduct(TSimd.AddProduct(total.Re, a.Re, b.Re), a.Im, b.Im),
            TSimd.AddProduct(TSimd.AddProduct(total.Im, a.Re, b.Im), a.Im, b.Re)
        );

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Mix(
        TVector keep,
        Block<TSimd, TVector> own,
        TVector factor,
        Block<TSimd, TVector> other,
        bool imaginary
    )
    {
        TVector re = TSimd.Multiply(keep, own.Re),
            im = TSimd.Multiply(keep, own.Im);
        return imaginary
            ? new(TSimd.SubtractProduct(re, factor, other.Im), TSimd.AddProduct(im, factor, other.Re))
            : new(TSimd.AddProduct(re, factor, other.Re), TSimd.AddProduct(im, factor, other.Im));
    }
}

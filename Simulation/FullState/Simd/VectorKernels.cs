using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Fusion;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The kernels, written once for every width. They skip tiered compilation, which outlasts a short run.</summary>
internal sealed unsafe class VectorKernels<TSimd, TVector>() : Kernels(BitOperations.Log2((uint)sizeof(TVector) / sizeof(double)))
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // Element z has (−1)^|l & z| in lane l.
    private readonly TVector[] laneSigns = LaneSigns();

    public override delegate*<double*, GateSweep, ulong, void> KernelFor(FusedGate gate) => (gate.Inputs, gate.Outputs) switch
    {
        (1, _) => &Sweep<One, One, One>,
        (2, 1) => &Sweep<Two, One, One>,
        (2, _) when LaneFlip(gate.Flips[1]) != 0 => &Sweep<Two, Two, One>,
        (2, _) => &Sweep<Two, Two, Two>,
        (_, 1) => &Sweep<Four, One, One>,
        (_, 2) => &Sweep<Four, Two, Two>,
        _ => &SweepDense,
    };

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    public override void MixWithPauli(double* state, long blocks, ulong x, ulong z, double keep, Complex mix, int part, int parts)
    {
        ulong blockFlip = x >> LaneBits, blockSigns = z >> LaneBits;
        TVector control = TSimd.ShuffleControl(LaneFlip(x)), kept = TSimd.Broadcast(keep);
        bool imaginary = mix.Imaginary != 0;

        // Element p is the factor of a source block whose Z parity is p. The third spares a wrap-around.
        TVector* unaligned = stackalloc TVector[4];
        var factors = (TVector*)(((nint)unaligned + sizeof(TVector)) & -sizeof(TVector));
        factors[0] = factors[2] = TSimd.Multiply(TSimd.Shuffle(laneSigns[LaneFlip(z)], control), TSimd.Broadcast(mix.Real + mix.Imaginary));
        factors[1] = TSimd.Multiply(factors[0], TSimd.Broadcast(-1));
        TVector* partnerFactors = factors + Parity(blockFlip & blockSigns);

        // Each pair of blocks is visited from the one whose highest flipped bit is clear.
        ulong visits = (ulong)(blockFlip == 0 ? blocks : blocks / 2);
        ulong above = blockFlip == 0 ? 0 : ulong.MaxValue << BitOperations.Log2(blockFlip);
        visits >>= BitOperations.Log2((uint)parts);
        for (ulong visit = visits * (ulong)part, end = visit + visits; visit < end; visit++)
        {
            ulong j = visit + (visit & above), parity = ulong.PopCount(j & blockSigns) & 1;
            Block* first = (Block*)state + j, second = (Block*)state + (j ^ blockFlip);
            Block own = *first, partner = *second;
            Store(first, Mix(kept, own, partnerFactors[parity], Shuffle(partner, control), imaginary));
            if (blockFlip != 0)
            {
                Store(second, Mix(kept, partner, factors[parity], Shuffle(own, control), imaginary));
            }
        }
    }

    [MethodImpl(Hot)]
    public override Complex Overlap(double* bra, double* ket, long first, long blocks, ulong x, ulong z)
    {
        ulong blockFlip = x >> LaneBits, blockSigns = z >> LaneBits;
        TVector control = TSimd.ShuffleControl(LaneFlip(x)), re = default, im = default;
        for (ulong j = (ulong)first; j < (ulong)(first + blocks); j++)
        {
            Block left = Shuffle(((Block*)bra)[j ^ blockFlip], control), right = ((Block*)ket)[j];
            TVector sign = TSimd.Broadcast(1 - (2 * Parity(j & blockSigns)));
            re = TSimd.AddProduct(re, sign, TSimd.AddProduct(TSimd.Multiply(left.Re, right.Re), left.Im, right.Im));
            im = TSimd.AddProduct(im, sign, TSimd.SubtractProduct(TSimd.Multiply(left.Re, right.Im), left.Im, right.Re));
        }

        TVector signs = laneSigns[LaneFlip(z)];
        return new Complex(TSimd.Sum(TSimd.Multiply(re, signs)), TSimd.Sum(TSimd.Multiply(im, signs)));
    }

    [MethodImpl(Hot)]
    public override void Combine(double* target, Complex a, double* first, Complex b, double* second, long blocks)
    {
        Block left = new(TSimd.Broadcast(a.Real), TSimd.Broadcast(a.Imaginary)), right = new(TSimd.Broadcast(b.Real), TSimd.Broadcast(b.Imaginary));
        for (long j = 0; j < blocks; j++)
        {
            Store((Block*)target + j, AddProduct(Multiply(left, ((Block*)first)[j]), right, ((Block*)second)[j]));
        }
    }

    [MethodImpl(Hot)]
    public override void Accumulate(double* state, int blocksPerTotal, Span<double> totals)
    {
        var block = (Block*)state;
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
    private static int LaneFlip(ulong mask) => (int)mask & ((sizeof(TVector) / sizeof(double)) - 1);

    [MethodImpl(Inline)]
    private static ulong BlockFlip(ulong mask) => mask / (ulong)(sizeof(TVector) / sizeof(double));

    [MethodImpl(Inline)]
    private static Block Shuffle(Block block, TVector control) => new(TSimd.Shuffle(block.Re, control), TSimd.Shuffle(block.Im, control));

    [MethodImpl(Inline)]
    private static Block Multiply(Block a, Block b) => new(
        TSimd.SubtractProduct(TSimd.Multiply(a.Re, b.Re), a.Im, b.Im), TSimd.AddProduct(TSimd.Multiply(a.Re, b.Im), a.Im, b.Re));

    [MethodImpl(Inline)]
    private static Block AddProduct(Block total, Block a, Block b) => new(
        TSimd.SubtractProduct(TSimd.AddProduct(total.Re, a.Re, b.Re), a.Im, b.Im),
        TSimd.AddProduct(TSimd.AddProduct(total.Im, a.Re, b.Im), a.Im, b.Re));

    [MethodImpl(Inline)]
    private static void Store(Block* target, Block value)
    {
        target->Re = value.Re;
        target->Im = value.Im;
    }

    [MethodImpl(Inline)]
    private static Block Mix(TVector keep, Block own, TVector factor, Block other, bool imaginary)
    {
        TVector re = TSimd.Multiply(keep, own.Re), im = TSimd.Multiply(keep, own.Im);
        return imaginary
            ? new Block(TSimd.SubtractProduct(re, factor, other.Im), TSimd.AddProduct(im, factor, other.Re))
            : new Block(TSimd.AddProduct(re, factor, other.Re), TSimd.AddProduct(im, factor, other.Im));
    }

    [MethodImpl(Inline)]
    private static Block Row(Block c0, Block c1, Block v0, Block v1) => AddProduct(Multiply(c0, v0), c1, v1);

    [MethodImpl(Inline)]
    private static Block Row(Block* row, Block v0, Block v1, Block v2, Block v3) =>
        AddProduct(AddProduct(Row(row[0], row[1], v0, v1), row[2], v2), row[3], v3);

    // Three multiplications for each complex product, not four: (A + iB)(x + iy) = t − (A + B)y + i(t + (B − A)x), with t = A(x + y).
    [MethodImpl(Inline)]
    private static Block Row(double* row, Block v0, Block v1, Block v2, Block v3, TVector sum0, TVector sum1, TVector sum2, TVector sum3)
    {
        TVector t = TSimd.Multiply(sum0, TSimd.Broadcast(row[0]));
        t = TSimd.AddProduct(TSimd.AddProduct(TSimd.AddProduct(t, sum1, TSimd.Broadcast(row[3])), sum2, TSimd.Broadcast(row[6])), sum3, TSimd.Broadcast(row[9]));
        return Cross(Cross(Cross(Cross(new Block(t, t), row, v0), row + 3, v1), row + 6, v2), row + 9, v3);
    }

    [MethodImpl(Inline)]
    private static Block Cross(Block total, double* factor, Block v) =>
        new(TSimd.SubtractProduct(total.Re, v.Im, TSimd.Broadcast(factor[1])), TSimd.AddProduct(total.Im, v.Re, TSimd.Broadcast(factor[2])));

    /// <summary>A gate that mixes four blocks. It is bound by the multipliers, where the others gain nothing from using fewer.</summary>
    [MethodImpl(Hot)]
    private static void SweepDense(double* amplitudes, GateSweep sweep, ulong origin)
    {
        FusedGate gate = sweep.Gate;
        var state = (Block*)amplitudes;
        ulong j = origin == 0 ? 0 : gate.Cursor(origin), flip1 = BlockFlip(gate.Flips[1]), flip2 = BlockFlip(gate.Flips[2]);
        ulong visits = 1UL << (sweep.WithinRun.Length - 1);
        double* rows = gate.Table;
        fixed (ulong* within = &sweep.WithinRun[0])
        {
            for (ulong visit = 1; visit <= visits; j ^= within[ulong.TrailingZeroCount(visit++)])
            {
                Block v0 = state[j], v1 = state[j ^ flip1], v2 = state[j ^ flip2], v3 = state[j ^ flip1 ^ flip2];
                TVector sum0 = TSimd.Add(v0.Re, v0.Im), sum1 = TSimd.Add(v1.Re, v1.Im), sum2 = TSimd.Add(v2.Re, v2.Im), sum3 = TSimd.Add(v3.Re, v3.Im);
                Store(state + j, Row(rows, v0, v1, v2, v3, sum0, sum1, sum2, sum3));
                Store(state + (j ^ flip1), Row(rows + 12, v0, v1, v2, v3, sum0, sum1, sum2, sum3));
                Store(state + (j ^ flip2), Row(rows + 24, v0, v1, v2, v3, sum0, sum1, sum2, sum3));
                Store(state + (j ^ flip1 ^ flip2), Row(rows + 36, v0, v1, v2, v3, sum0, sum1, sum2, sum3));
            }
        }
    }

    /// <summary>Input k is the block with flip k applied. Inputs from <typeparamref name="TInPlace"/> on need their lanes shuffled.</summary>
    [MethodImpl(Hot)]
    private static void Sweep<TInputs, TOutputs, TInPlace>(double* amplitudes, GateSweep sweep, ulong origin)
        where TInputs : struct, ICount
        where TOutputs : struct, ICount
        where TInPlace : struct, ICount
    {
        FusedGate gate = sweep.Gate;
        var state = (Block*)amplitudes;
        ulong cursor = origin == 0 ? 0 : gate.Cursor(origin);
        ulong flip1 = TInputs.Value > 1 ? gate.Flips[1] : 0, flip2 = TInputs.Value > 2 ? gate.Flips[2] : 0;
        TVector control1 = TSimd.ShuffleControl(LaneFlip(flip1)), control2 = TSimd.ShuffleControl(LaneFlip(flip2));
        TVector control3 = TSimd.ShuffleControl(LaneFlip(flip1 ^ flip2));
        flip1 = TOutputs.Value > 1 ? BlockFlip(flip1) : 0;
        ulong runs = 1UL << (sweep.BetweenRuns.Length - 1), visits = 1UL << (sweep.WithinRun.Length - 1);
        var table = (Block*)gate.Table;
        fixed (ulong* between = &sweep.BetweenRuns[0], within = &sweep.WithinRun[0])
        fixed (bool* isIdentity = &gate.IsIdentity[0])
        {
            for (ulong run = 1; run <= runs; cursor ^= between[ulong.TrailingZeroCount(run++)])
            {
                ulong entry = cursor >> FusedGate.EntryShift, j = cursor & ((1UL << FusedGate.EntryShift) - 1), visit = 1;
                if (isIdentity[entry])
                {
                    continue;
                }

                Block* rows = table + (entry * (ulong)(TInputs.Value * TOutputs.Value));
                Block c0 = rows[0], c1 = TInputs.Value > 1 ? rows[1] : default;
                Block c2 = TInputs.Value * TOutputs.Value > 2 ? rows[2] : default, c3 = TInputs.Value * TOutputs.Value > 2 ? rows[3] : default;
                do
                {
                    Block v0 = state[j], b1 = TOutputs.Value > 1 ? state[j ^ flip1] : v0;
                    Block v1 = TInPlace.Value > 1 ? b1 : Shuffle(b1, control1);
                    if (TInputs.Value == 1)
                    {
                        Store(state + j, Multiply(c0, v0));
                    }
                    else if (TInputs.Value == 2)
                    {
                        Store(state + j, Row(c0, c1, v0, v1));
                        if (TOutputs.Value == 2)
                        {
                            Block second = Row(c2, c3, v0, v1);
                            Store(state + (j ^ flip1), TInPlace.Value > 1 ? second : Shuffle(second, control1));
                        }
                    }
                    else
                    {
                        Block v2 = Shuffle(v0, control2), v3 = Shuffle(b1, control3);
                        Store(state + j, AddProduct(AddProduct(Row(c0, c1, v0, v1), c2, v2), c3, v3));
                        if (TOutputs.Value > 1)
                        {
                            Store(state + (j ^ flip1), Row(rows + 4, v0, v1, v2, v3));
                        }
                    }

                    j ^= within[ulong.TrailingZeroCount(visit)];
                }
                while (visit++ < visits);
            }
        }
    }

    [method: MethodImpl(Inline)]
    private struct Block(TVector re, TVector im)
    {
        public TVector Re = re;
        public TVector Im = im;
    }
}

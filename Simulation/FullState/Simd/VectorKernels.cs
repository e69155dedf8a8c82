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

    [MethodImpl(Hot)]
    public override void Apply(double* state, GateSweep sweep, ulong origin)
    {
        FusedGate gate = sweep.Gate;
        var blocks = (Block*)state;
        switch (gate.Inputs, gate.Outputs)
        {
            case (1, _): Sweep<One, One, One>(blocks, sweep, origin); break;
            case (2, 1): Sweep<Two, One, One>(blocks, sweep, origin); break;
            case (2, _) when LaneFlip(gate.Flips[1]) != 0: Sweep<Two, Two, One>(blocks, sweep, origin); break;
            case (2, _): Sweep<Two, Two, Two>(blocks, sweep, origin); break;
            case (_, 1): Sweep<Four, One, One>(blocks, sweep, origin); break;
            case (_, 2): Sweep<Four, Two, Two>(blocks, sweep, origin); break;
            default: Sweep<Four, Four, Four>(blocks, sweep, origin); break;
        }
    }

    [MethodImpl(Hot)]
    public override void MixWithPauli(double* state, long blocks, ulong x, ulong z, double keep, Complex mix, int part, int parts)
    {
        ulong blockFlip = x >> LaneBits, blockSigns = z >> LaneBits;
        TVector control = TSimd.ShuffleControl(LaneFlip(x)), kept = TSimd.Broadcast(keep);

        // An imaginary factor exchanges the real and imaginary parts, which costs nothing if done while loading.
        nint toReal = mix.Imaginary != 0 ? 1 : 0, toImaginary = 1 - toReal;
        TVector signs = TSimd.Shuffle(laneSigns[LaneFlip(z)], control);
        Block* factors = stackalloc Block[2];
        factors[0] = new Block(
            TSimd.Multiply(signs, TSimd.Broadcast(mix.Real - mix.Imaginary)), TSimd.Multiply(signs, TSimd.Broadcast(mix.Real + mix.Imaginary)));
        factors[1] = new Block(TSimd.Multiply(factors[0].Re, TSimd.Broadcast(-1)), TSimd.Multiply(factors[0].Im, TSimd.Broadcast(-1)));

        // Each pair of blocks is visited from the one whose highest flipped bit is clear.
        ulong visits = (ulong)(blockFlip == 0 ? blocks : blocks / 2);
        ulong above = blockFlip == 0 ? 0 : ulong.MaxValue << BitOperations.Log2(blockFlip);
        ulong end = visits * (ulong)(part + 1) / (ulong)parts;
        for (ulong visit = visits * (ulong)part / (ulong)parts; visit < end; visit++)
        {
            ulong j = visit + (visit & above), k = j ^ blockFlip;
            TVector* first = (TVector*)state + (2 * j), second = (TVector*)state + (2 * k);
            Block* factor = factors + Parity(k & blockSigns);
            TVector re = TSimd.AddProduct(TSimd.Multiply(kept, first[0]), factor->Re, TSimd.Shuffle(second[toReal], control));
            TVector im = TSimd.AddProduct(TSimd.Multiply(kept, first[1]), factor->Im, TSimd.Shuffle(second[toImaginary], control));
            if (blockFlip != 0)
            {
                factor = factors + Parity(j & blockSigns);
                second[0] = TSimd.AddProduct(TSimd.Multiply(kept, second[0]), factor->Re, TSimd.Shuffle(first[toReal], control));
                second[1] = TSimd.AddProduct(TSimd.Multiply(kept, second[1]), factor->Im, TSimd.Shuffle(first[toImaginary], control));
            }

            first[0] = re;
            first[1] = im;
        }
    }

    [MethodImpl(Hot)]
    public override Complex Overlap(double* bra, double* ket, long blocks, ulong x, ulong z)
    {
        ulong blockFlip = x >> LaneBits, blockSigns = z >> LaneBits;
        TVector control = TSimd.ShuffleControl(LaneFlip(x)), re = default, im = default;
        for (ulong j = 0; j < (ulong)blocks; j++)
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
    private static Block Row<TInputs>(Block* row, Block v0, Block v1, Block v2, Block v3)
        where TInputs : struct, ICount
    {
        Block total = Multiply(row[0], v0);
        if (TInputs.Value > 1)
        {
            total = AddProduct(total, row[1], v1);
        }

        if (TInputs.Value > 2)
        {
            total = AddProduct(AddProduct(total, row[2], v2), row[3], v3);
        }

        return total;
    }

    /// <summary>Input k is the block with flip k applied. Inputs from <typeparamref name="TInPlace"/> on need their lanes shuffled.</summary>
    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private void Sweep<TInputs, TOutputs, TInPlace>(Block* state, GateSweep sweep, ulong origin)
        where TInputs : struct, ICount
        where TOutputs : struct, ICount
        where TInPlace : struct, ICount
    {
        FusedGate gate = sweep.Gate;
        ulong flip1 = TInputs.Value > 1 ? gate.Flips[1] : 0, flip2 = TInputs.Value > 2 ? gate.Flips[2] : 0;
        TVector control1 = TSimd.ShuffleControl(LaneFlip(flip1)), control2 = TSimd.ShuffleControl(LaneFlip(flip2));
        TVector control3 = TSimd.ShuffleControl(LaneFlip(flip1 ^ flip2));
        flip1 = TOutputs.Value > 1 ? flip1 >> LaneBits : 0;
        flip2 = TOutputs.Value > 2 ? flip2 >> LaneBits : 0;
        var table = (Block*)gate.Table;
        ulong cursor = origin == 0 ? 0 : gate.Cursor(origin), visits = sweep.Visits;
        fixed (ulong* steps = sweep.Steps)
        fixed (bool* isIdentity = gate.IsIdentity)
        {
            for (ulong visit = 1; visit <= visits; cursor ^= steps[ulong.TrailingZeroCount(visit++)])
            {
                ulong entry = (ushort)cursor, j = cursor >> FusedGate.EntryBits;
                if (TInputs.Value == 2 && isIdentity[entry])
                {
                    continue;
                }

                Block* rows = table + (entry * (ulong)(TInputs.Value * TOutputs.Value));
                Block v0 = state[j], v1 = default, v2 = default, v3 = default;
                if (TInputs.Value > 1)
                {
                    v1 = TInPlace.Value > 1 ? state[j ^ flip1] : Shuffle(state[j ^ flip1], control1);
                }

                if (TInputs.Value > 2)
                {
                    v2 = TInPlace.Value > 2 ? state[j ^ flip2] : Shuffle(v0, control2);
                    v3 = TInPlace.Value > 2 ? state[j ^ flip1 ^ flip2] : Shuffle(state[j ^ flip1], control3);
                }

                Store(state + j, Row<TInputs>(rows, v0, v1, v2, v3));
                if (TOutputs.Value > 1)
                {
                    Block second = Row<TInputs>(rows + TInputs.Value, v0, v1, v2, v3);
                    Store(state + (j ^ flip1), TInPlace.Value > 1 ? second : Shuffle(second, control1));
                }

                if (TOutputs.Value > 2)
                {
                    Store(state + (j ^ flip2), Row<TInputs>(rows + 8, v0, v1, v2, v3));
                    Store(state + (j ^ flip1 ^ flip2), Row<TInputs>(rows + 12, v0, v1, v2, v3));
                }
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

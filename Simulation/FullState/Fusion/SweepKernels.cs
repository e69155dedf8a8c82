using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The loops that apply a <see cref="FusedGate"/>, written once for every width. They are bound by the multipliers, so a complex
/// product takes three multiplications, not four: (A + iB)(x + iy) = t − (A + B)y + i(t + (B − A)x), with t = A(x + y).
/// </summary>
internal static unsafe class SweepKernels<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private static ulong Lanes => (ulong)(sizeof(TVector) / sizeof(double));

    /// <summary>The loop that applies this gate to a state, on the tile that holds a given block.</summary>
    public static delegate* <double*, GateSweep, ulong, void> For(FusedGate gate) =>
        (gate.Inputs, gate.Outputs) switch
        {
            (1, _) => &Sweep<One, One, One>,
            (2, 1) => &Sweep<Two, One, One>,
            (2, _) when Block<TSimd, TVector>.LaneBitsOf(gate.Flips[1]) != 0 => &Sweep<Two, Two, One>,
            (2, _) => &Sweep<Two, Two, Two>,
            (_, 1) => &Sweep<Four, One, One>,
            (_, 2) => &Sweep<Four, Two, Two>,
            _ => &Sweep<Four, Four, Four>,
        };

    /// <summary>Input k is the block with flip k applied. Inputs from <typeparamref name="TInPlace"/> on need their lanes shuffled.</summary>
    [MethodImpl(Hot)]
    private static void Sweep<TInputs, TOutputs, TInPlace>(double* amplitudes, GateSweep sweep, ulong origin)
        where TInputs : struct, ICount
        where TOutputs : struct, ICount
        where TInPlace : struct, ICount
    {
        FusedGate gate = sweep.Gate;
        var state = (byte*)amplitudes;
        ulong cursor = origin == 0 ? 0 : gate.Cursor(origin);
        ulong flip1 = TInputs.Value > 1 ? gate.Flips[1] : 0,
            flip2 = TInputs.Value > 2 ? gate.Flips[2] : 0;
        TVector control1 = Block<TSimd, TVector>.ShuffleControl(flip1),
            control2 = Block<TSimd, TVector>.ShuffleControl(flip2);
        TVector control3 = Block<TSimd, TVector>.ShuffleControl(flip1 ^ flip2);
        (flip1, flip2) = (Bytes(flip1 / Lanes), Bytes(flip2 / Lanes));
        ulong free = Bytes(sweep.FreeBits),
            run = 1;
        do
        {
            ulong entry = cursor >> FusedGate.EntryShift;
            if (gate.IsIdentity[entry])
            {
                continue;
            }

            Triple* row = (Triple*)gate.Table + (entry * (ulong)(TInputs.Value * TOutputs.Value));
            Triple c0 = Load(row),
                c1 = TInputs.Value > 1 ? Load(row + 1) : default;
            Triple c2 = TInputs.Value * TOutputs.Value > 2 ? Load(row + 2) : default,
                c3 = TInputs.Value * TOutputs.Value > 2 ? Load(row + 3) : default;
            ulong first = Bytes(cursor & ((1UL << FusedGate.EntryShift) - 1)),
                move = 1;
            do
            {
                // Stepping through the free bits needs no table, whose loads would slow this loop by up to 40%.
                ulong offset = 0;
                do
                {
                    ulong j = first ^ offset;
                    byte* p0 = state + j,
                        p1 = state + (j ^ flip1),
                        p2 = state + (j ^ flip2),
                        p3 = state + (j ^ flip1 ^ flip2);
                    Block<TSimd, TVector> b0 = Read(p0),
                        b1 = TOutputs.Value > 1 ? Read(p1) : b0;
                    Triple v0 = Input(b0),
                        v1 = Input(TInPlace.Value > 1 ? b1 : b1.Shuffle(control1));
                    if (TInputs.Value == 1)
                    {
                        Finish(Multiply(c0, v0)).Store(p0);
                    }
                    else if (TInputs.Value == 2)
                    {
                        Row(c0, c1, v0, v1).Store(p0);
                        if (TOutputs.Value == 2)
                        {
                            Block<TSimd, TVector> second = Row(c2, c3, v0, v1);
                            (TInPlace.Value > 1 ? second : second.Shuffle(control1)).Store(p1);
                        }
                    }
                    else
                    {
                        Triple v2 = Input(TInPlace.Value > 2 ? Read(p2) : b0.Shuffle(control2));
                        Triple v3 = Input(TInPlace.Value > 2 ? Read(p3) : b1.Shuffle(control3));
                        Finish(Add(Add(Add(Multiply(c0, v0), c1, v1), c2, v2), c3, v3)).Store(p0);
                        if (TOutputs.Value > 1)
                        {
                            Row(row + 4, v0, v1, v2, v3).Store(p1);
                        }

                        if (TOutputs.Value > 2)
                        {
                            Row(row + 8, v0, v1, v2, v3).Store(p2);
                            Row(row + 12, v0, v1, v2, v3).Store(p3);
                        }
                    }
                } while ((offset = (offset - free) & free) != 0);
            } while (Advance(ref first, Bytes(sweep.WithinRun[BitOperations.TrailingZeroCount(move++)])));
        } while (Advance(ref cursor, sweep.BetweenRuns[BitOperations.TrailingZeroCount(run++)]));
    }

    [MethodImpl(Inline)]
    private static bool Advance(ref ulong position, ulong move)
    {
        position ^= move;
        return move != 0;
    }

    [MethodImpl(Inline)]
    private static ulong Bytes(ulong blocks) => blocks * (ulong)sizeof(Block<TSimd, TVector>);

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Read(byte* block) => Block<TSimd, TVector>.Read(block);

    [MethodImpl(Inline)]
    private static Triple Load(Triple* factor) => new(factor->Shared, factor->Re, factor->Im);

    [MethodImpl(Inline)]
    private static Triple Input(Block<TSimd, TVector> block) => new(TSimd.Add(block.Re, block.Im), block.Im, block.Re);

    [MethodImpl(Inline)]
    private static Triple Multiply(in Triple c, Triple v) =>
        new(TSimd.Multiply(v.Shared, c.Shared), TSimd.Multiply(v.Re, c.Re), TSimd.Multiply(v.Im, c.Im));

    [MethodImpl(Inline)]
    private static Triple Add(Triple total, in Triple c, Triple v) =>
        new(
            TSimd.AddProduct(total.Shared, v.Shared, c.Shared),
            TSimd.AddProduct(total.Re, v.Re, c.Re),
            TSimd.AddProduct(total.Im, v.Im, c.Im)
        );

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Finish(Triple total) =>
        new(TSimd.Add(total.Shared, total.Re), TSimd.Add(total.Shared, total.Im));

    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Row(Triple* c, Triple v0, Triple v1, Triple v2, Triple v3) =>
        Finish(Add(Add(Add(Multiply(c[0], v0), c[1], v1), c[2], v2), c[3], v3));

    // With two inputs the chain is short enough for both parts to start from the shared sum, which spares the additions.
    [MethodImpl(Inline)]
    private static Block<TSimd, TVector> Row(Triple c0, Triple c1, Triple v0, Triple v1)
    {
        TVector t = TSimd.AddProduct(TSimd.Multiply(v0.Shared, c0.Shared), v1.Shared, c1.Shared);
        return new(
            TSimd.AddProduct(TSimd.AddProduct(t, v0.Re, c0.Re), v1.Re, c1.Re),
            TSimd.AddProduct(TSimd.AddProduct(t, v0.Im, c0.Im), v1.Im, c1.Im)
        );
    }

    /// <summary>The operands of the three multiplications, or their results: the one that both parts share, and each part's own.</summary>
    [method: MethodImpl(Inline)]
    private struct Triple(TVector shared, TVector re, TVector im)
    {
        public TVector Shared = shared;
        public TVector Re = re;
        public TVector Im = im;
    }
}

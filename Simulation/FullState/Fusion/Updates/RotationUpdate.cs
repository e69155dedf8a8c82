using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>Rotates each amplitude and its partner by an angle f. An entry holds exp(−if).</summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TAboutX">Whether the rotation is exp(−ifX) on the pair. Otherwise it is exp(−ifY).</typeparam>
/// <typeparam name="TTwoBlocks">Whether the partner lies in another block.</typeparam>
/// <typeparam name="TShuffles">Whether the partner lies in another lane.</typeparam>
internal unsafe struct RotationUpdate<TSimd, TVector, TAboutX, TTwoBlocks, TShuffles> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TAboutX : struct, IFlag
    where TTwoBlocks : struct, IFlag
    where TShuffles : struct, IFlag
{
    private ulong flip;
    private TVector control;
    private Block<TSimd, TVector> turn;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip = Block<TSimd, TVector>.ByteFlip(flips[1]);
        control = Block<TSimd, TVector>.ShuffleControl(flips[1]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry) => turn = Block<TSimd, TVector>.Read((TVector*)table + (2 * entry));

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        TVector cos = turn.Re;
        TVector minusSin = turn.Im;
        byte* first = state + offset;
        byte* second = state + (offset ^ flip);
        var own = Block<TSimd, TVector>.Read(first);
        var partner = Align(TTwoBlocks.IsSet ? Block<TSimd, TVector>.Read(second) : own);
        var kept = own.Scale(cos);
        (TAboutX.IsSet ? kept.AddImaginary(minusSin, partner) : kept.AddReal(minusSin, partner)).Store(first);
        if (TTwoBlocks.IsSet)
        {
            kept = partner.Scale(cos);
            Align(TAboutX.IsSet ? kept.AddImaginary(minusSin, own) : kept.SubtractReal(minusSin, own)).Store(second);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Block<TSimd, TVector> Align(Block<TSimd, TVector> block) =>
        TShuffles.IsSet ? block.Shuffle(control) : block;
}

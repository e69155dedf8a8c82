using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>Rotates each amplitude and its partner by an angle f. An entry holds exp(−if).</summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TAboutX">Whether the rotation is exp(−ifX) on the pair. Otherwise it is exp(−ifY).</typeparam>
/// <typeparam name="TReach">Where the partner lies.</typeparam>
internal unsafe struct RotationUpdate<TSimd, TVector, TReach, TAboutX> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TAboutX : struct, IFlag
    where TReach : struct, IReach
{
    private ulong flip;
    private TVector control;
    private Block<TSimd, TVector> turn;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip = Block<TSimd, TVector>.ByteFlip(flips[0]);
        control = Block<TSimd, TVector>.ShuffleControl(flips[0]);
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
        var partner = Align(TReach.ChangesBlock ? Block<TSimd, TVector>.Read(second) : own);
        var kept = own.Scale(cos);
        (TAboutX.IsSet ? kept.AddImaginary(minusSin, partner) : kept.AddReal(minusSin, partner)).Store(first);
        if (TReach.ChangesBlock)
        {
            kept = partner.Scale(cos);
            Align(TAboutX.IsSet ? kept.AddImaginary(minusSin, own) : kept.SubtractReal(minusSin, own)).Store(second);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Block<TSimd, TVector> Align(Block<TSimd, TVector> block) =>
        TReach.ChangesLane ? block.Shuffle(control) : block;
}

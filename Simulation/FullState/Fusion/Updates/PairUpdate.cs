using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>The arithmetic of a gate that mixes each amplitude with one partner, which lies in the same lane.</summary>
internal unsafe interface IPairMix<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    void Load(TVector* table, ulong entry);

    void Mix(ref Block<TSimd, TVector> own, ref Block<TSimd, TVector> partner);
}

/// <summary>
/// Brings each amplitude and its partner into one lane, and mixes them. Within one block each lane is a partner too, so
/// the mix's second result is not needed.
/// </summary>
internal unsafe struct PairUpdate<TSimd, TVector, TReach, TMix> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
    where TMix : struct, IPairMix<TSimd, TVector>
{
    private ulong flip;
    private TVector control;
    private TMix mix;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip = Block<TSimd, TVector>.ByteFlip(flips[0]);
        control = Block<TSimd, TVector>.ShuffleControl(flips[0]);
        Unsafe.SkipInit(out mix);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry) => mix.Load((TVector*)table, entry);

    [MethodImpl(Jit.Inline)]
    public void Apply(byte* state, ulong offset)
    {
        byte* first = state + offset;
        byte* second = state + (offset ^ flip);
        var own = Block<TSimd, TVector>.Read(first);
        var partner = (TReach.ChangesBlock ? Block<TSimd, TVector>.Read(second) : own).Align<TReach>(control);
        mix.Mix(ref own, ref partner);
        own.Store(first);
        if (TReach.ChangesBlock)
        {
            partner.Align<TReach>(control).Store(second);
        }
    }
}

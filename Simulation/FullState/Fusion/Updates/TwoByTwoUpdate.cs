using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>Applies a 2×2 matrix to each amplitude and its partner.</summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TReach">Where the partner lies.</typeparam>
internal unsafe struct TwoByTwoUpdate<TSimd, TVector, TReach> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
{
    private ulong flip;
    private TVector control;
    private Triple<TSimd, TVector> m00;
    private Triple<TSimd, TVector> m01;
    private Triple<TSimd, TVector> m10;
    private Triple<TSimd, TVector> m11;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip = Block<TSimd, TVector>.ByteFlip(flips[0]);
        control = Block<TSimd, TVector>.ShuffleControl(flips[0]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry)
    {
        var factors = (Triple<TSimd, TVector>*)table + (entry * (TReach.ChangesBlock ? 4UL : 2UL));
        m00 = Triple<TSimd, TVector>.Read(factors);
        m01 = Triple<TSimd, TVector>.Read(factors + 1);
        if (TReach.ChangesBlock)
        {
            m10 = Triple<TSimd, TVector>.Read(factors + 2);
            m11 = Triple<TSimd, TVector>.Read(factors + 3);
        }
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        byte* first = state + offset;
        byte* second = state + (offset ^ flip);
        var own = Block<TSimd, TVector>.Read(first);
        var v0 = Triple<TSimd, TVector>.Of(own);
        var v1 = Triple<TSimd, TVector>.Of(Align(TReach.ChangesBlock ? Block<TSimd, TVector>.Read(second) : own));
        Triple<TSimd, TVector>.Dot(m00, m01, v0, v1).Store(first);
        if (TReach.ChangesBlock)
        {
            Align(Triple<TSimd, TVector>.Dot(m10, m11, v0, v1)).Store(second);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Block<TSimd, TVector> Align(Block<TSimd, TVector> block) =>
        TReach.ChangesLane ? block.Shuffle(control) : block;
}

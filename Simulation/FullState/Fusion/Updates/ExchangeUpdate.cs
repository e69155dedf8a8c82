using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Gives a phase p to the difference of an amplitude and its partner, and leaves their sum alone. This is a bond with
/// equal XX, YY and ZZ in one complex product. An entry holds (p − 1)/2.
/// </summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TReach">Where the partner lies.</typeparam>
internal unsafe struct ExchangeUpdate<TSimd, TVector, TReach> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
{
    private ulong flip;
    private TVector control;
    private Block<TSimd, TVector> onDifference;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip = Block<TSimd, TVector>.ByteFlip(flips[0]);
        control = Block<TSimd, TVector>.ShuffleControl(flips[0]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry) =>
        onDifference = Block<TSimd, TVector>.Read((TVector*)table + (2 * entry));

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        byte* first = state + offset;
        var own = Block<TSimd, TVector>.Read(first);
        if (!TReach.ChangesBlock)
        {
            own.AddProduct(onDifference, own - Align(own)).Store(first);
            return;
        }

        byte* second = state + (offset ^ flip);
        var partner = Block<TSimd, TVector>.Read(second);
        var change = onDifference * (own - Align(partner));
        (own + change).Store(first);
        (partner - Align(change)).Store(second);
    }

    [MethodImpl(Jit.Inline)]
    private readonly Block<TSimd, TVector> Align(Block<TSimd, TVector> block) =>
        TReach.ChangesLane ? block.Shuffle(control) : block;
}

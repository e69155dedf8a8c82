using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Gives one phase to the sum of an amplitude and its partner in another block, and another to their difference. This
/// is a bond of XX, YY and ZZ in eight multiplications, where a general 2×2 matrix takes twelve.
/// </summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TReach">Where the partner lies.</typeparam>
internal unsafe struct SumAndDifferenceUpdate<TSimd, TVector, TReach> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
{
    private ulong flip;
    private TVector control;
    private Block<TSimd, TVector> onSum;
    private Block<TSimd, TVector> onDifference;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip = Block<TSimd, TVector>.ByteFlip(flips[0]);
        control = Block<TSimd, TVector>.ShuffleControl(flips[0]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry)
    {
        TVector* factors = (TVector*)table + (4 * entry);
        onSum = Block<TSimd, TVector>.Read(factors);
        onDifference = Block<TSimd, TVector>.Read(factors + 2);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        byte* first = state + offset;
        byte* second = state + (offset ^ flip);
        var own = Block<TSimd, TVector>.Read(first);
        var partner = Align(Block<TSimd, TVector>.Read(second));
        var sum = onSum * (own + partner);
        var difference = onDifference * (own - partner);
        (sum + difference).Store(first);
        Align(sum - difference).Store(second);
    }

    [MethodImpl(Jit.Inline)]
    private readonly Block<TSimd, TVector> Align(Block<TSimd, TVector> block) =>
        TReach.ChangesLane ? block.Shuffle(control) : block;
}

using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>Multiplies each amplitude by a phase.</summary>
internal unsafe struct PhaseUpdate<TSimd, TVector> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private Block<TSimd, TVector> phase;

    [MethodImpl(Jit.Inline)]
    public readonly void Begin(ulong[] flips)
    {
        // A diagonal gate has no flips.
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry) => phase = Block<TSimd, TVector>.Read((TVector*)table + (2 * entry));

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset) =>
        (phase * Block<TSimd, TVector>.Read(state + offset)).Store(state + offset);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace TrotterLcu.Simulation.FullState.Sectors;

/// <summary>The operations on masks that <see cref="BitOperations"/> lacks.</summary>
internal static class Bits
{
    /// <summary>1 when an odd number of bits is set, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Parity(ulong bits) => BitOperations.PopCount(bits) & 1;

    /// <summary>−1 when an odd number of bits is set, else 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sign(ulong bits) => 1 - (2 * Parity(bits));

    /// <summary>The bits of the value that lie under the mask, moved together at the low end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Gather(ulong value, ulong mask) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.ParallelBitExtract(value, mask) : GatherOneByOne(value, mask);

    /// <summary>
    /// The inverse of <see cref="Gather"/>: the low bits of the value, moved to the places of the mask.
    /// </summary>
    public static ulong Scatter(ulong value, ulong mask)
    {
        ulong scattered = 0;
        for (; mask != 0; mask &= mask - 1, value >>= 1)
        {
            scattered |= (value & 1) << BitOperations.TrailingZeroCount(mask);
        }

        return scattered;
    }

    /// <summary>
    /// For counting through every XOR of some masks: element k is what changes when the count carries into bit k. A
    /// last element, 0, marks the end.
    /// </summary>
    public static ulong[] Carries(List<ulong> masks)
    {
        ulong[] carries = new ulong[masks.Count + 1];
        ulong carried = 0;
        for (int k = 0; k < masks.Count; k++)
        {
            carried ^= masks[k];
            carries[k] = carried;
        }

        return carries;
    }

    /// <summary><see cref="Gather"/> for processors that have no instruction for it.</summary>
    public static ulong GatherOneByOne(ulong value, ulong mask)
    {
        ulong gathered = 0;
        for (int place = 0; mask != 0; mask &= mask - 1, place++)
        {
            gathered |= ((value >> BitOperations.TrailingZeroCount(mask)) & 1) << place;
        }

        return gathered;
    }
}

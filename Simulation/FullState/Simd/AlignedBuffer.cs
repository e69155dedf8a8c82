using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>Zeroed numbers that start on a cache line and never move. The garbage collector frees them.</summary>
internal sealed unsafe class AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly double[] storage;

    public AlignedBuffer(int length)
    {
        storage = GC.AllocateArray<double>(length + (CacheLine / sizeof(double)), pinned: true);
        var first = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage));
        int start = (int)(-(nint)first & (CacheLine - 1)) / sizeof(double);
        Pointer = first + start;
    }

    /// <summary>Valid while this object is alive.</summary>
    public double* Pointer { get; }
}

using System.Runtime.InteropServices;

namespace TrotterLcu.Simulation.FullState;

/// <summary>Native memory for amplitudes. Free it with <see cref="NativeMemory.AlignedFree"/>.</summary>
internal static unsafe partial class StatePages
{
    public const int PageBytes = 4096;

    private const int HugePageBytes = 2 << 20;

    // MADV_HUGEPAGE.
    private const int PreferHugePages = 14;

    /// <summary>
    /// On Linux a large state asks for huge pages. It then takes 512 times fewer page faults, and its addresses are
    /// translated faster. The system may decline, which changes only the speed.
    /// </summary>
    public static byte* Allocate(nuint bytes)
    {
        if (bytes < HugePageBytes || !OperatingSystem.IsLinux())
        {
            return (byte*)NativeMemory.AlignedAlloc(bytes, PageBytes);
        }

        void* memory = NativeMemory.AlignedAlloc(bytes, HugePageBytes);
        _ = Advise(memory, bytes, PreferHugePages);
        return (byte*)memory;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}

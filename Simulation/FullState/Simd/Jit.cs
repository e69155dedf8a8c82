using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>How the JIT is to compile the simulator's loops.</summary>
internal static class Jit
{
    /// <summary>Fully optimised on the first call, because tiered compilation outlasts a short run.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Into the caller, so that vectors stay in registers.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The operator Keep + Mix · X^X Z^Z on the bits of an amplitude's index. Mix is real or imaginary.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly record struct PauliMix(ulong X, ulong Z, double Keep, Complex Mix);

using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>A gate, with the order in which it visits the blocks of a tile. Immutable.</summary>
internal sealed unsafe class GateSweep
{
    // Starting a run costs about as much as updating this many blocks.
    private const int LongestListedRun = 4;
    private const int LongestListedEntry = 2;

    private readonly GateLoop loop;
    private readonly FusedGate gate;
    private readonly RunOrder runs;
    private readonly ListedOrder? list;

    /// <param name="tile">The differences between a tile's blocks. They include the gate's flips.</param>
    /// <param name="isWholeState">Whether the state is a single tile.</param>
    public GateSweep(FusedGate gate, BitSpace tile, bool isWholeState, Kernels kernels)
    {
        this.gate = gate;
        loop = gate.Loop();
        runs = new RunOrder(gate, tile, kernels);

        // A list reads an entry for every update, which only a short entry repays.
        bool hasShortRuns = runs.InnerLength <= LongestListedRun && gate.IsIdentity.Length > 1;
        if (isWholeState && hasShortRuns && gate.VectorsPerEntry <= LongestListedEntry)
        {
            list = new ListedOrder(gate, tile.Rank, kernels);
        }
    }

    /// <summary>The loop behind <see cref="Apply"/>, which the JIT specialises for each kind of update.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Run<TUpdate>(byte* state, GateSweep sweep, ulong origin)
        where TUpdate : struct, IBlockUpdate
    {
        if (sweep.list is ListedOrder list)
        {
            list.Visit<TUpdate>(sweep.gate, state);
        }
        else
        {
            sweep.runs.Visit<TUpdate>(sweep.gate, state, origin);
        }
    }

    /// <summary>Applies the gate to the tile that holds block <paramref name="origin"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Apply(byte* state, ulong origin) => loop(state, this, origin);
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>
/// Runs several shots of a small circuit at once, each of the ancilla's branches of each shot in a vector lane of its
/// own. No fixed gate then shuffles lanes, and the shots share the cost of starting it. The lanes never mix, so a shot
/// does not depend on its neighbours.
/// </summary>
internal sealed unsafe class LaneShots : IShotState, IDisposable
{
    private const int MostRank = 8;

    private readonly CompiledShot compiled;
    private readonly ulong seed;
    private readonly RandomStream[] streams;
    private readonly SegmentDraw[] draws;
    private readonly double[] weights;
    private StateVector lanes;
    private StateVector spare;
    private StateVector? opened;
    private GateMixer mixer;
    private long? firstShot;

    public LaneShots(CompiledShot compiled, ulong seed)
    {
        Kernels kernels = compiled.Kernels;
        this.compiled = compiled;
        this.seed = seed;
        mixer = new GateMixer(compiled.Sector);
        streams = new RandomStream[Count(kernels)];
        draws = [.. streams.Select(_ => new SegmentDraw())];
        weights = new double[streams.Length];
        lanes = new StateVector(compiled.Sector.AboveFreeQubits(kernels.LaneBits), kernels);
        spare = new StateVector(lanes.Sector, kernels);
    }

    public CancellationToken Cancellation { get; private set; }

    public static int Count(Kernels kernels) => kernels.Lanes / 2;

    /// <summary>
    /// Whether this way is possible and is the faster. Its fixed gates are cheaper, but its sampled ones are more
    /// expensive and no half-steps merge.
    /// </summary>
    public static bool Suit(CircuitFamily circuits, Sector sector, Kernels kernels) =>
        circuits.Shape.EndsWithAncilla
        && circuits.Evolution().Runs().Count(run => run.Block is FixedGates { Rotations.Length: > 0 }) > 1
        && sector.Rank <= MostRank
        && sector.Qubits + kernels.LaneBits <= Sector.MostQubits;

    /// <summary>
    /// Writes a shot's two branches as they are before its measurements, and returns its weight. The shots that follow
    /// it then cost almost nothing.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double Evolve(long shot, StateVector zero, StateVector one)
    {
        bool isHeld = shot >= firstShot && shot < firstShot + streams.Length;
        if (!isHeld)
        {
            Cancellation = zero.Cancellation;
            EvolveFrom(shot);
        }

        int place = (int)(shot - firstShot!.Value);
        zero.CopyFromLane(lanes, 2 * place);
        one.CopyFromLane(lanes, (2 * place) + 1);
        return weights[place];
    }

    public void Dispose()
    {
        lanes.Dispose();
        spare.Dispose();
        opened?.Dispose();
    }

    void IShotState.Apply(FusedCircuit gates) => gates.Apply(lanes);

    [MethodImpl(Jit.Hot)]
    void IShotState.Apply(CompiledSegment segment, SampledGates block)
    {
        int longest = 0;
        for (int k = 0; k < streams.Length; k++)
        {
            draws[k].Clear();
            block.Compensation?.Draw(ref streams[k], draws[k]);
            weights[k] *= draws[k].Weight;
            longest = Math.Max(longest, draws[k].Gates.Count);
        }

        segment.Advance(lanes, split: 0);
        for (int pair = 0; pair < longest; pair += 2)
        {
            ApplyPair(pair);
        }
    }

    void IShotState.MeasureAncilla() =>
        throw new UnreachableException("No circuit that measures midway runs in lanes.");

    void IShotState.Amplify(BlockEncoding encoding) =>
        throw new UnreachableException("No circuit that measures midway runs in lanes.");

    [MethodImpl(Jit.Hot)]
    private void EvolveFrom(long shot)
    {
        // If the run is cancelled, the lanes hold no shot.
        firstShot = null;
        for (int k = 0; k < streams.Length; k++)
        {
            streams[k] = new RandomStream(seed, shot + k);
            weights[k] = 1;
        }

        CompiledCircuit circuit = compiled.Compile(Cancellation)[0];
        opened ??= Open(circuit);
        lanes.CopyFrom(opened);
        circuit.Run(this);
        firstShot = shot;
    }

    /// <summary>The beginning that all shots share, in every lane.</summary>
    private StateVector Open(CompiledCircuit circuit)
    {
        using StateVector start = compiled.Start.Allocate();
        compiled.Start.Prepare(start);
        var wide = new StateVector(lanes.Sector, lanes.Kernels);
        wide.CopyToLanes(start);
        circuit.Opening.Apply(wide);
        return wide;
    }

    // Applies the two gates at this place in each shot's draw. A shot whose draw is shorter gets the identity.
    [MethodImpl(Jit.Hot)]
    private void ApplyPair(int place)
    {
        LaneGates gates = default;
        Gate identity = default;
        for (int k = 0; k < draws.Length; k++)
        {
            ReadOnlySpan<Gate> drawn = draws[k].Span;
            bool hasPair = place < drawn.Length;
            Set(ref gates, 2 * k, in hasPair ? ref drawn[place + 1] : ref identity);
            Set(ref gates, (2 * k) + 1, in hasPair ? ref drawn[place] : ref identity);
        }

        lanes.Kernels.MixLanes(spare.Data, lanes.Data, lanes.Blocks, &gates);
        spare.Phase = lanes.Phase;
        (lanes, spare) = (spare, lanes);
    }

    [MethodImpl(Jit.Inline)]
    private void Set(ref LaneGates gates, int lane, in Gate gate)
    {
        PauliMix mix = mixer.Of(gate);
        gates.Set(lane, mix.X, mix.Z, mix.Keep, mix.Mix);
    }
}

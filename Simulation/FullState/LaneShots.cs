using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// Runs several shots of a small Hadamard circuit at once, each branch of each in a vector lane of its own. No fixed gate then
/// shuffles lanes, and the shots share the cost of starting it. The lanes never mix, so a shot does not depend on its neighbours.
/// </summary>
internal sealed unsafe class LaneShots : IDisposable
{
    private readonly CompiledSchedule schedule;
    private readonly ProductState start;
    private readonly ulong seed;
    private readonly SegmentDraw draw = new();
    private readonly RandomStream[] streams;
    private StateVector lanes,
        spare;
    private PauliMix weights = new();
    private long? first;

    public LaneShots(CompiledSchedule schedule, ProductState start, ulong seed, Kernels kernels)
    {
        int qubits = kernels.LaneBits + schedule.Circuits.Qubits;
        this.schedule = schedule;
        this.start = ProductState.Parse(new string('+', kernels.LaneBits) + start.Letters, qubits);
        this.seed = seed;
        streams = new RandomStream[Count(kernels)];
        (lanes, spare) = (new StateVector(qubits, kernels), new StateVector(qubits, kernels));
    }

    public static int Count(Kernels kernels) => kernels.Lanes / 2;

    /// <summary>Whether this way is the faster: its fixed gates are cheaper, but its sampled ones are dearer and no half-steps merge.</summary>
    public static bool Suit(CircuitFamily circuits) =>
        circuits is { Kind: CircuitKind.Hadamard, Qubits: <= 8, Schedule.Core.Length: > 0 };

    /// <summary>The fixed gates as they act on all lanes: unmerged, and moved above the qubits that choose the lane.</summary>
    public static TrotterSchedule Widened(TrotterSchedule schedule, Kernels kernels)
    {
        return new TrotterSchedule(Moved(schedule.Once), [], Moved(schedule.Unmerged().Core), schedule.Segments)
        {
            Last = Moved(schedule.Last),
        };

        PauliRotation[] Moved(PauliRotation[] rotations) =>
            Array.ConvertAll(rotations, rotation =>
                rotation with
                {
                    Pauli = PauliString.FromWords([
                        new PauliWord(
                            0,
                            rotation.Pauli.XMask << kernels.LaneBits,
                            rotation.Pauli.ZMask << kernels.LaneBits
                        ),
                    ]),
                }
            );
    }

    /// <summary>Writes a shot's two branches as they are before its measurements. The shots that follow it then cost almost nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evolve(long shot, StateVector zero, StateVector one)
    {
        if (first is not { } held || shot < held || shot - held >= streams.Length)
        {
            first = null;
            EvolveFrom(shot, zero.Cancellation);
            first = held = shot;
        }

        zero.CopyFromLane(lanes, 2 * (int)(shot - held));
        one.CopyFromLane(lanes, (2 * (int)(shot - held)) + 1);
    }

    public void Dispose()
    {
        lanes.Dispose();
        spare.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvolveFrom(long shot, CancellationToken cancellation)
    {
        for (int k = 0; k < streams.Length; k++)
        {
            streams[k] = new RandomStream(seed, shot + k);
        }

        // The lanes' qubits start in |+⟩, which leaves each lane too short by this factor.
        lanes.Prepare(start);
        lanes.Phase = Math.Sqrt(lanes.Kernels.Lanes);
        schedule.Open(lanes);
        CircuitFamily circuits = schedule.Circuits;
        LaneGates gates = default;
        for (long segment = 0; segment < circuits.Schedule.Segments; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int k = 0; k < streams.Length; k++)
            {
                circuits.Compensation?.Draw(ref streams[k], draw);
                Set(ref gates, 2 * k, draw.OnZero);
                Set(ref gates, (2 * k) + 1, draw.OnOne);
            }

            if (segment >= circuits.Schedule.FirstWithCore)
            {
                schedule.Advance(lanes, split: 0);
            }

            lanes.Kernels.MixLanes(spare.Data, lanes.Data, lanes.Blocks, &gates);
            spare.Phase = lanes.Phase;
            (lanes, spare) = (spare, lanes);
        }

        schedule.Finish(lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(ref LaneGates gates, int lane, in SampledGate gate)
    {
        (double keep, Complex mix) = weights.Of(gate);
        gates.Set(lane, gate.Pauli.XMask, gate.Pauli.ZMask, keep, mix);
    }
}

using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Randomness;
using Times = System.Runtime.Intrinsics.Vector256<double>;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The length of a circuit in which every gate starts as soon as its qubits are free, on the couplings that it has.
/// An estimate, since long repetitions are extrapolated.
/// </summary>
/// <param name="durations">
/// How long some gates take one after another, by up to four measures. One walk serves all, each in a vector lane.
/// </param>
internal sealed class CircuitDepth(CircuitFamily circuits, params Func<GateCount, double>[] durations)
{
    private const int FewestShots = 4;
    private const int MostShots = 24;
    private const double MostGatesInAll = 2e7;
    private const int FewestRepeats = 4;
    private const int MostRepeats = 512;
    private const double MostGatesPerShot = 200_000;

    /// <summary>The depth by each measure.</summary>
    public Spread[] Measure(CancellationToken cancellation)
    {
        double gatesPerSegment = (1 + GateCounter.Mean(circuits).Total) / circuits.Segments;
        double affordable = MostGatesPerShot / gatesPerSegment / circuits.Stretches.Count;
        long repeats = (long)Math.Clamp(affordable, FewestRepeats, MostRepeats);
        double walked = gatesPerSegment * Math.Min(circuits.Segments, repeats * circuits.Stretches.Count);
        int count = circuits.IsSampled ? (int)Math.Clamp(MostGatesInAll / walked, FewestShots, MostShots) : 1;
        Timeline[] shots = [.. Enumerable.Range(0, count).Select(shot => Run(shot, repeats, cancellation))];

        double Variance(Func<Timeline, double> figure) => count > 1 ? shots.Select(figure).Variance() : 0;
        Spread InLane(int lane) =>
            new(
                shots.Average(shot => shot.End[lane] + shot.Skipped[lane]),
                Math.Sqrt(Variance(shot => shot.End[lane]) + Variance(shot => shot.SkippedScatter[lane]))
            );
        return [.. Enumerable.Range(0, durations.Length).Select(InLane)];
    }

    /// <summary>The depth of one shot's whole circuit, by the first measure.</summary>
    public double Walk(long shot) => Run(shot, long.MaxValue, CancellationToken.None).End[0];

    private Times Duration(GateCount gates)
    {
        Times times = default;
        for (int lane = 0; lane < durations.Length; lane++)
        {
            times = times.WithElement(lane, durations[lane](gates));
        }

        return times;
    }

    private Timeline Run(long shot, long mostRepeats, CancellationToken cancellation)
    {
        var timeline = new Timeline(circuits, new RandomStream(0, shot), Duration, mostRepeats)
        {
            Bonds = BondGates.None,
            Cancellation = cancellation,
        };
        timeline.ReadAll(circuits.Pruned(new RandomStream(0, shot)).Evolution());
        return timeline;
    }

    /// <summary>Keeps the time at which each qubit is next free.</summary>
    private sealed class Timeline(
        CircuitFamily circuits,
        RandomStream random,
        Func<GateCount, Times> duration,
        long mostRepeats
    ) : GateReader(circuits, random)
    {
        private readonly Times cnot = duration(new GateCount(0, 1));
        private readonly Times toffoli = duration(new GateCount(0, 0, 1));
        private readonly Times[] free = new Times[circuits.Qubits + circuits.Ancillas];

        public Times End => free.Aggregate(Times.Zero, Vector256.MaxNative);

        /// <summary>The time of the repeats that were not walked.</summary>
        public Times Skipped { get; private set; }

        /// <summary>A figure that varies from shot to shot as much as the time of those repeats would.</summary>
        public Times SkippedScatter { get; private set; }

        public override void Read(Repetition block)
        {
            if (block.Count <= mostRepeats)
            {
                block.Unroll(this);
                return;
            }

            // The second half of the walk shows the steady rate, once neighbouring segments overlap.
            Repetition half = block with { Count = mostRepeats / 2 };
            half.Unroll(this);
            Times halfway = End;
            half.Unroll(this);
            double halvesLeft = ((double)block.Count / half.Count) - 2;
            Skipped += halvesLeft * (End - halfway);
            SkippedScatter += Math.Sqrt(halvesLeft) * (End - halfway);
        }

        // Changes of basis and measurements take no time.
        public override void Take(HardwareGate gate)
        {
            if (gate.IsRotation)
            {
                free[gate.First] += duration(GateCount.OfAngle(gate.Angle / 2));
            }
            else if (gate.QubitCount == 2)
            {
                free[gate.First] = free[gate.Second] = Vector256.MaxNative(free[gate.First], free[gate.Second]) + cnot;
            }
            else if (gate.QubitCount == 3)
            {
                Times start = Vector256.MaxNative(
                    free[gate.First],
                    Vector256.MaxNative(free[gate.Second], free[gate.Third])
                );
                free[gate.First] = free[gate.Second] = free[gate.Third] = start + (gate.IsUndoing ? cnot : toffoli);
            }
        }
    }
}

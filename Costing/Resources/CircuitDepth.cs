using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The length of a circuit in which every gate starts as soon as its qubits are free, with any two qubits connected.
/// An estimate: long circuits are extrapolated, and a coherent round is taken one gate at a time.
/// </summary>
/// <param name="duration">How long some gates take one after another.</param>
internal sealed class CircuitDepth(CircuitFamily circuits, Func<GateCount, double> duration)
{
    private const int Shots = 24;
    private const int FewestSegments = 4;
    private const int MostSegments = 512;
    private const double MostGatesPerShot = 200_000;

    public Spread Measure(CancellationToken cancellation)
    {
        long segments = circuits.Schedule.Segments;
        long walked = SegmentsToWalk();
        int[] shots = [.. Enumerable.Range(0, circuits.Compensation is null ? 1 : Shots)];
        double[] depths = [.. shots.Select(shot => Walk(shot, walked, cancellation))];
        if (walked == segments)
        {
            return new Spread(depths.Average(), Deviation(depths));
        }

        // The second half of the walk shows the steady rate, once neighbouring segments overlap.
        double[] gains = [.. shots.Select(shot => depths[shot] - Walk(shot, walked / 2, cancellation))];
        double stretch = walked - (walked / 2);
        double rest = (segments - walked) / stretch * gains.Average();
        return new Spread(depths.Average() + rest, Deviation(gains) * Math.Sqrt(segments / stretch));
    }

    /// <summary>The depth of a shot's circuit, were it to end after this many segments.</summary>
    public double Walk(long shot, long segments, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        var timeline = new Timeline(circuits.Qubits, new RandomStream(0, shot), duration);
        timeline.ReadAll(circuits.CutTo(segments).Evolution());
        return timeline.End;
    }

    private static double Deviation(double[] values) => values.Length > 1 ? values.StandardDeviation() : 0;

    // A round is timed as a whole, so its gates add nothing to the work of a walk.
    private long SegmentsToWalk()
    {
        long segments = circuits.Schedule.Segments;
        GateCount gates = GateCounter.Mean(circuits) - (segments * (circuits.Block?.Gates ?? default));
        double affordable = MostGatesPerShot * segments / (1 + gates.Rotations + gates.Cnots);
        return Math.Min(segments, (long)Math.Clamp(affordable, FewestSegments, MostSegments));
    }

    /// <summary>Keeps the time at which each qubit is next free.</summary>
    private sealed class Timeline(int qubits, RandomStream random, Func<GateCount, double> duration)
        : GateReader(qubits, random)
    {
        private readonly double cnot = duration(new GateCount(0, 1));
        private readonly double[] free = new double[qubits + 1];

        public double End => free.Max();

        public override void Read(AmplifiedRound block) => Array.Fill(free, End + duration(block.Encoding.Gates));

        // Changes of basis and measurements take no time.
        protected override void TakeFree(Gate gate) { }

        protected override void Take(Gate gate)
        {
            int[] sites = [.. gate.Pauli.Factors().Select(factor => factor.Qubit)];
            if (gate.IsRotation)
            {
                Rotate(gate, sites);
            }
            else if (gate.Control is int control)
            {
                foreach (int site in sites)
                {
                    Cnot(control, site);
                }
            }
        }

        // As the Q# operations do it: a rotation gathers the parity on its first qubit.
        private void Rotate(Gate gate, int[] sites)
        {
            if (sites is not [int target, .. int[] others])
            {
                free[Ancilla] += duration(GateCount.Of(gate));
                return;
            }

            foreach (int site in others)
            {
                Cnot(site, target);
            }

            if (gate.Control is int control)
            {
                double half = duration(GateCount.OfAngle(gate.Angle / 2));
                free[target] += half;
                Cnot(control, target);
                free[target] += half;
                Cnot(control, target);
            }
            else
            {
                free[target] += duration(GateCount.OfAngle(gate.Angle));
            }

            foreach (int site in Enumerable.Reverse(others))
            {
                Cnot(site, target);
            }
        }

        private void Cnot(int control, int target)
        {
            double done = Math.Max(free[control], free[target]) + cnot;
            free[control] = done;
            free[target] = done;
        }
    }
}

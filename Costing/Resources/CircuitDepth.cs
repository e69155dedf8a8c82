using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The length of a circuit in which every gate starts as soon as its qubits are free, with any two qubits connected.
/// An estimate, since long repetitions are extrapolated.
/// </summary>
/// <param name="duration">How long some gates take one after another.</param>
internal sealed class CircuitDepth(CircuitFamily circuits, Func<GateCount, double> duration)
{
    private const int Shots = 24;
    private const int FewestRepeats = 4;
    private const int MostRepeats = 512;
    private const double MostGatesPerShot = 200_000;

    public Spread Measure(CancellationToken cancellation)
    {
        double gatesPerSegment = (1 + GateCounter.Mean(circuits).Total) / circuits.Segments;
        double affordable = MostGatesPerShot / gatesPerSegment / circuits.Stretches.Count;
        long repeats = (long)Math.Clamp(affordable, FewestRepeats, MostRepeats);
        Timeline[] shots =
        [
            .. Enumerable.Range(0, circuits.IsSampled ? Shots : 1).Select(shot => Run(shot, repeats, cancellation)),
        ];

        double Variance(Func<Timeline, double> figure) => shots.Length > 1 ? shots.Select(figure).Variance() : 0;
        return new Spread(
            shots.Average(shot => shot.End + shot.Skipped),
            Math.Sqrt(Variance(shot => shot.End) + Variance(shot => shot.SkippedScatter))
        );
    }

    /// <summary>The depth of one shot's whole circuit.</summary>
    public double Walk(long shot) => Run(shot, long.MaxValue, CancellationToken.None).End;

    private Timeline Run(long shot, long mostRepeats, CancellationToken cancellation)
    {
        var timeline = new Timeline(circuits, new RandomStream(0, shot), duration, mostRepeats)
        {
            Bonds = BondGates.None,
            Cancellation = cancellation,
        };
        timeline.ReadAll(circuits.Evolution());
        return timeline;
    }

    /// <summary>Keeps the time at which each qubit is next free.</summary>
    private sealed class Timeline(
        CircuitFamily circuits,
        RandomStream random,
        Func<GateCount, double> duration,
        long mostRepeats
    ) : GateReader(circuits, random)
    {
        private readonly double cnot = duration(new GateCount(0, 1));
        private readonly double toffoli = duration(new GateCount(0, 0, 1));
        private readonly double[] free = new double[circuits.Qubits + circuits.Ancillas];

        public double End => free.DefaultIfEmpty().Max();

        /// <summary>The time of the repeats that were not walked.</summary>
        public double Skipped { get; private set; }

        /// <summary>A figure that varies from shot to shot as much as the time of those repeats would.</summary>
        public double SkippedScatter { get; private set; }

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
            double halfway = End;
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
                free[gate.First] = free[gate.Second] = Math.Max(free[gate.First], free[gate.Second]) + cnot;
            }
            else if (gate.QubitCount == 3)
            {
                double start = Math.Max(free[gate.First], Math.Max(free[gate.Second], free[gate.Third]));
                free[gate.First] = free[gate.Second] = free[gate.Third] = start + toffoli;
            }
        }
    }
}

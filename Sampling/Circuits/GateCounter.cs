using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>Counts the gates of an evolution, without those of its start state.</summary>
internal sealed class GateCounter : IBlockReader
{
    private const int GatesSampledForMean = 1 << 14;

    private readonly int ancilla;
    private readonly List<SampledShare> shares = [];
    private readonly Dictionary<ICompensation, GateCount[]> drawnBefore = [];
    private GateCount fixedGates;
    private double repeats = 1;

    private GateCounter(CircuitFamily circuits)
    {
        ancilla = circuits.Qubits;
        this.ReadAll(circuits.Evolution());
    }

    /// <summary>The exact counts of one shot's circuit.</summary>
    public static GateCount Count(CircuitFamily circuits, ulong seed, long shot)
    {
        var counter = new ShotCounter(circuits.Qubits, new RandomStream(seed, shot));
        counter.ReadAll(circuits.Evolution());
        return counter.Total;
    }

    /// <summary>The mean per shot: exact for the fixed gates, and estimated from a fixed seed for the sampled ones.</summary>
    public static GateCount Mean(CircuitFamily circuits)
    {
        var counter = new GateCounter(circuits);
        IEnumerable<GateCount> sampled = counter.shares.Select(share =>
            share.Repeats / share.Draws.Length * GateCount.Sum(share.Draws)
        );
        return counter.fixedGates + GateCount.Sum(sampled);
    }

    /// <summary>An estimate of how much some figure of the gates, such as their CNOTs, varies from shot to shot.</summary>
    public static double StandardDeviation(CircuitFamily circuits, Func<GateCount, double> figure)
    {
        // Segments are drawn independently, so their variances add.
        IEnumerable<SampledShare> varying = new GateCounter(circuits).shares.Where(share => share.Draws.Length > 1);
        return Math.Sqrt(varying.Sum(share => share.Repeats * share.Draws.Select(figure).Variance()));
    }

    /// <summary>The gates that prepare a start state, beyond the Cliffords of its product state.</summary>
    public static GateCount Preparation(StartState start) => GateCount.Sum(start.Gates.Select(GateCount.Of));

    public void Read(Preparation block) => fixedGates += Preparation(block.Start);

    public void Read(FixedGates block) => fixedGates += repeats * Rotations(block.Rotations, scale: 1);

    public void Read(SampledGates block)
    {
        fixedGates += repeats * Rotations(block.Edge, scale: 2);
        if (block.Compensation is ICompensation compensation && repeats > 0)
        {
            shares.Add(new SampledShare(repeats, Survey(block, compensation)));
        }
    }

    public void Read(AncillaMeasurement block) { }

    public void Read(AmplifiedRound block) => fixedGates += repeats * block.Encoding.Gates;

    public void Read(Repetition block)
    {
        double outer = repeats;
        repeats *= block.Count;
        this.ReadAll(block.Body);
        repeats = outer;
    }

    public void Read(Measurement block) { }

    private static GateCount Rotations(IEnumerable<PauliRotation> rotations, double scale) =>
        GateCount.Sum(rotations.Select(rotation => GateCount.Of(rotation.Scaled(scale).AsGate())));

    // What each of a seeded sample of draws adds: its own gates, and the half-steps that it keeps from merging.
    private GateCount[] Survey(SampledGates block, ICompensation compensation)
    {
        if (block.Edge.Length == 0 && drawnBefore.TryGetValue(compensation, out GateCount[]? known))
        {
            return known;
        }

        SupportIndex edge = SupportIndex.Of(block.Edge.Select(halfStep => halfStep.Pauli));
        var random = new RandomStream(0);
        var draw = new SegmentDraw();
        List<GateCount> own = [];
        List<GateCount> withHalfSteps = [];
        for (long gates = 0; gates < GatesSampledForMean; gates += Math.Max(1, draw.Gates.Count))
        {
            compensation.Draw(ref random, draw);
            IEnumerable<Gate> applied = draw.Gates.Select(gate => block.Controlled ? gate.ControlledBy(ancilla) : gate);
            own.Add(GateCount.Sum(applied.Select(GateCount.Of)));
            withHalfSteps.Add(own[^1] + CostOfNotMerging(block.Edge, edge, draw));
        }

        drawnBefore[compensation] = [.. own];
        return [.. withHalfSteps];
    }

    private static GateCount CostOfNotMerging(PauliRotation[] halfSteps, SupportIndex index, SegmentDraw draw)
    {
        HashSet<int> blocked = [];
        foreach (Gate gate in draw.Gates)
        {
            foreach (int position in index.Anticommuting(gate.Pauli))
            {
                blocked.Add(position);
            }
        }

        PauliRotation[] apart = [.. blocked.Select(position => halfSteps[position])];
        return (2 * Rotations(apart, scale: 1)) - Rotations(apart, scale: 2);
    }

    /// <summary>A block of sampled gates: how often it runs in a shot, and what a sample of its draws cost.</summary>
    private sealed record SampledShare(double Repeats, GateCount[] Draws);

    private sealed class ShotCounter(int qubits, RandomStream random) : GateReader(qubits, random)
    {
        public GateCount Total { get; private set; }

        public override void Read(AmplifiedRound block) => Total += block.Encoding.Gates;

        protected override void Take(Gate gate)
        {
            // Putting the ancilla in |+⟩ is a change of basis, and those are not counted.
            bool onAncilla = gate.Pauli.MinimumQubits > Ancilla;
            if (!onAncilla)
            {
                Total += GateCount.Of(gate);
            }
        }
    }
}

using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;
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

    /// <summary>
    /// The mean per shot: exact for the fixed gates, and estimated from a fixed seed for the sampled ones.
    /// </summary>
    public static GateCount Mean(CircuitFamily circuits)
    {
        var counter = new GateCounter(circuits);
        IEnumerable<GateCount> sampled = counter.shares.Select(share =>
            share.Repeats / share.Draws.Length * GateCount.Sum(share.Draws)
        );
        return counter.fixedGates + GateCount.Sum(sampled);
    }

    /// <summary>
    /// An estimate of how much some figure of the gates, such as their CNOTs, varies from shot to shot.
    /// </summary>
    public static double StandardDeviation(CircuitFamily circuits, Func<GateCount, double> figure)
    {
        // Segments are drawn independently, so their variances add.
        IEnumerable<SampledShare> varying = new GateCounter(circuits).shares.Where(share => share.Draws.Length > 1);
        return Math.Sqrt(varying.Sum(share => share.Repeats * share.Draws.Select(figure).Variance()));
    }

    /// <summary>The gates that prepare a start state, beyond the Cliffords of its product state.</summary>
    public static GateCount Preparation(StartState start) => GateCount.Sum(start.Gates.Select(GateCount.Of));

    public void Read(Preparation block) => fixedGates += Preparation(block.Start);

    public void Read(FixedGates block) => fixedGates += repeats * Sum(block.Gates);

    public void Read(SampledGates block)
    {
        fixedGates +=
            repeats
            * GateCount.Sum(block.EdgeGroups().Select(group => Sum(CnotCompiler.CompileGroup(group, scale: 2))));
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

    private static GateCount Sum(IEnumerable<CompiledGate> gates) => GateCount.Sum(gates.Select(gate => gate.Count));

    // What each of a seeded sample of draws adds: its own gates, and the half-steps that it keeps from merging.
    private GateCount[] Survey(SampledGates block, ICompensation compensation)
    {
        if (block.Edge.Length == 0 && drawnBefore.TryGetValue(compensation, out GateCount[]? known))
        {
            return known;
        }

        var edge = new HalfStepCosts(block);
        var random = new RandomStream(0);
        var draw = new SegmentDraw();
        List<GateCount> own = [];
        List<GateCount> withHalfSteps = [];
        for (long gates = 0; gates < GatesSampledForMean; gates += Math.Max(1, draw.Gates.Count))
        {
            compensation.Draw(ref random, draw);
            IEnumerable<Gate> applied = draw.Gates.Select(gate => block.Controlled ? gate.ControlledBy(ancilla) : gate);
            own.Add(GateCount.Sum(applied.Select(GateCount.Of)));
            withHalfSteps.Add(own[^1] + edge.OfNotMerging(draw));
        }

        drawnBefore[compensation] = [.. own];
        return [.. withHalfSteps];
    }

    /// <summary>
    /// Finds what a draw adds by keeping half-steps apart, in a time that does not grow with a lattice's size.
    /// </summary>
    private sealed class HalfStepCosts
    {
        private readonly SupportIndex index;
        private readonly int[] groupOf;
        private readonly GateCount[] extraOfGroup;
        private readonly HashSet<int> blocked = [];

        public HalfStepCosts(SampledGates block)
        {
            PauliRotation[][] groups = [.. block.EdgeGroups()];
            index = SupportIndex.Of(block.Edge.Select(halfStep => halfStep.Pauli));
            groupOf = [.. groups.SelectMany((group, number) => Enumerable.Repeat(number, group.Length))];
            extraOfGroup =
            [
                .. groups.Select(group =>
                    (2 * Sum(CnotCompiler.CompileGroup(group, 1))) - Sum(CnotCompiler.CompileGroup(group, 2))
                ),
            ];
        }

        public GateCount OfNotMerging(SegmentDraw draw)
        {
            blocked.Clear();
            foreach (Gate gate in draw.Gates)
            {
                foreach (int position in index.Anticommuting(gate.Pauli))
                {
                    blocked.Add(groupOf[position]);
                }
            }

            return GateCount.Sum(blocked.Select(group => extraOfGroup[group]));
        }
    }

    /// <summary>A block of sampled gates: how often it runs in a shot, and what a sample of its draws cost.</summary>
    private sealed record SampledShare(double Repeats, GateCount[] Draws);

    private sealed class ShotCounter(int qubits, RandomStream random) : GateReader(qubits, random)
    {
        public GateCount Total { get; private set; }

        public override void Read(AmplifiedRound block) => Total += block.Encoding.Gates;

        protected override void Take(Gate gate) => Total += GateCount.Of(gate);

        protected override void TakeFree(Gate gate) { }
    }
}

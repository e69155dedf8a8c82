using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>Counts the gates of blocks without running through their repetitions.</summary>
internal sealed class GateCounter : IBlockReader
{
    // All samplers share this many gates, but each gets a few draws.
    private const int GatesSampledForMean = 1 << 14;
    private const int FewestGatesPerSampler = 1 << 7;

    // Beside many fixed gates the draws matter little, and they can be slow. So a sample also ends once its segments
    // have this many fixed gates together.
    private const double FixedGatesInSample = 2e7;
    private const int FewestDraws = 256;

    // What pruning drops depends on a whole shot, so whole shots are counted: about this many gates in all.
    private const double GatesInPrunedSample = 100_000;
    private const int MostPrunedShots = 256;

    private static readonly ConditionalWeakTable<SampledGates, GateCount[]> Surveyed = [];
    private static readonly ConditionalWeakTable<PhasedGates, StrongBox<GateCount>> Phased = [];
    private static readonly ConditionalWeakTable<CircuitBlock[], GateCounter> Counted = [];
    private static readonly ConditionalWeakTable<CircuitFamily, GateCount[]> PrunedShots = [];

    private readonly CircuitFamily circuits;
    private readonly GateTally tally = new();
    private readonly List<(SampledGates Block, double Repeats)> sampled = [];
    private readonly SampledShare[] shares;
    private readonly Dictionary<ICompensation, GateCount[]> drawnBefore = [];
    private GateCount fixedGates;
    private double repeats = 1;

    private GateCounter(CircuitFamily circuits, CircuitBlock[] blocks)
    {
        this.circuits = circuits;
        this.ReadAll(blocks);
        shares = [.. sampled.Select(run => new SampledShare(run.Repeats, Surveyed.GetValue(run.Block, Survey)))];
    }

    /// <summary>The exact counts of one shot's evolution.</summary>
    public static GateCount Count(CircuitFamily circuits, ulong seed, long shot)
    {
        var random = new RandomStream(seed, shot);
        CircuitFamily pruned = circuits.Pruned(random);
        return new DrawnCircuit(pruned, pruned.Evolution(), random).Count();
    }

    /// <summary>
    /// The mean per shot: exact for the fixed gates, and estimated from a fixed seed for the sampled ones.
    /// </summary>
    /// <param name="blocks">What to count; by default the evolution, without a start state.</param>
    public static GateCount Mean(CircuitFamily circuits, CircuitBlock[]? blocks = null)
    {
        if (blocks is null && circuits.Observed is not null)
        {
            GateCount[] shots = PrunedShots.GetValue(circuits, CountPruned);
            return 1.0 / shots.Length * GateCount.Sum(shots);
        }

        GateCounter counter = Of(circuits, blocks ?? circuits.Evolution());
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
        if (circuits is { Observed: not null, IsSampled: true })
        {
            return PrunedShots.GetValue(circuits, CountPruned).Select(figure).StandardDeviation();
        }

        // Segments are drawn independently, so their variances add.
        SampledShare[] shares = Of(circuits, circuits.Evolution()).shares;
        IEnumerable<SampledShare> varying = shares.Where(share => share.Draws.Length > 1);
        return Math.Sqrt(varying.Sum(share => share.Repeats * share.Draws.Select(figure).Variance()));
    }

    /// <summary>The gates that prepare a start state, beyond the Cliffords of its product state.</summary>
    public static GateCount Preparation(StartState start, Router? router = null)
    {
        var tally = new GateTally();
        tally.Prepare(start, router);
        return tally.Collect();
    }

    public void Read(Preparation block) => fixedGates += Preparation(block.Start, circuits.Router);

    public void Read(FixedGates block) => fixedGates += repeats * Routed(block.Gates);

    public void Read(PhasedGates block) => fixedGates += repeats * Phased.GetValue(block, Tally).Value;

    public void Read(SampledGates block)
    {
        fixedGates += repeats * GateCount.Sum(block.Groups.Select(group => Routed(group.Merged)));
        if (block.Compensation is not null && repeats > 0)
        {
            sampled.Add((block, repeats));
        }
    }

    public void Read(AncillaPreparation block) { }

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

    private static GateCount[] CountPruned(CircuitFamily circuits)
    {
        double gates = circuits.Segments + Mean(circuits, circuits.Evolution()).Total;
        int shots = circuits.IsSampled ? (int)Math.Clamp(GatesInPrunedSample / gates, 2, MostPrunedShots) : 1;
        return [.. Enumerable.Range(0, shots).Select(shot => Count(circuits, seed: 0, shot))];
    }

    private static GateCounter Of(CircuitFamily circuits, CircuitBlock[] blocks) =>
        Counted.GetValue(blocks, _ => new GateCounter(circuits, blocks));

    private StrongBox<GateCount> Tally(PhasedGates block)
    {
        Array.ForEach(block.Batches, new PhasingGates(tally, circuits.FirstBorrowedQubit).Apply);
        return new(tally.Collect());
    }

    // What each of a seeded sample of draws adds: its own gates, and the half-steps that it keeps from merging.
    private GateCount[] Survey(SampledGates block)
    {
        ICompensation compensation = block.Compensation!;
        if (block.Groups.Length == 0 && drawnBefore.TryGetValue(compensation, out GateCount[]? known))
        {
            return known;
        }

        // The index finds the half-steps that a gate blocks, in a time that does not grow with a lattice's size.
        var index = SupportIndex.Of(block.Closing.Select(halfStep => halfStep.Pauli));
        int[] groupOf = [.. block.Groups.SelectMany((group, number) => Enumerable.Repeat(number, group.Paulis.Length))];
        GateCount[] extra = Array.ConvertAll(block.Groups, ExtraWhenApart);
        HashSet<int> blocked = [];

        // Each sampler has numbers of its own, so that the errors of many small samples do not add up.
        var random = new RandomStream((ulong)drawnBefore.Count);
        var draw = new SegmentDraw();
        List<GateCount> own = [];
        List<GateCount> withHalfSteps = [];
        int mostGates = Math.Max(FewestGatesPerSampler, GatesSampledForMean / circuits.Stretches.Count);
        double mostDraws = Math.Max(FewestDraws, FixedGatesInSample * circuits.Segments / (1 + fixedGates.Total));
        for (long gates = 0; gates < mostGates && own.Count < mostDraws; gates += Math.Max(1, draw.Gates.Count))
        {
            compensation.Draw(ref random, draw);
            blocked.Clear();
            foreach (Gate gate in draw.Gates)
            {
                tally.Apply(block.Controlled ? gate.ControlledBy(circuits.Qubits) : gate, circuits.Router);
                foreach (int position in index.Anticommuting(gate.Pauli))
                {
                    blocked.Add(groupOf[position]);
                }
            }

            own.Add(tally.Collect());
            withHalfSteps.Add(own[^1] + GateCount.Sum(blocked.Select(group => extra[group])));
        }

        drawnBefore[compensation] = [.. own];
        return [.. withHalfSteps];
    }

    private GateCount Routed(CompiledGate[] gates) => GateCount.Of(circuits.Router?.Route(gates) ?? gates);

    private GateCount ExtraWhenApart(HalfSteps group) =>
        Routed(group.Closing) + Routed(group.Opening) - Routed(group.Merged);

    /// <summary>A block of sampled gates: how often it runs in a shot, and what a sample of its draws cost.</summary>
    private sealed record SampledShare(double Repeats, GateCount[] Draws);
}

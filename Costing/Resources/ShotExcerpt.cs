using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The part of a shot that the QDK's estimator is given. It keeps every layer of rotations in memory, so it cannot take
/// a long shot whole.
/// </summary>
/// <param name="Program">A Q# block.</param>
/// <param name="Scale">How many times as long the whole shot is.</param>
/// <param name="IsTraced">Whether the block runs the Q# operations, or only states their counts.</param>
internal sealed record ShotExcerpt(string Program, double Scale, bool IsTraced)
{
    private const double MostRotations = 5e6;
    private const int LongestWindow = 200;
    private const int ShotsTried = 32;
    private const int DrawsTried = 8;

    // The QDK's work is counted in the rotations, CNOTs and Toffolis that it interprets. The first figure is what the
    // windows aim at, and the second what a whole excerpt may take.
    private const double WorkInWindows = 30_000;
    private const double MostWork = 100_000;

    // Compiling a gate's literal takes as long as interpreting so many, and comparing two letters so few.
    private const double WorkPerLiteral = 5;
    private const double WorkPerComparison = 0.02;

    /// <param name="rotationDepth">The layers of rotations that need synthesis, if they are known.</param>
    public static ShotExcerpt Of(
        CircuitFamily circuits,
        GateCount preparation,
        double? rotationDepth,
        CancellationToken cancellation
    )
    {
        ShotExcerpt evolution = Traced(TypicalIfPruned(circuits), cancellation)
            ?? AverageSegment(circuits, rotationDepth, cancellation);
        if (preparation.Rotations == 0)
        {
            return evolution;
        }

        // The start state's rotations are taken one after another.
        GateCount share = 1 / evolution.Scale * preparation;
        string start = Accounted(circuits.Qubits, share, share.GeneralRotations);
        return evolution with { Program = $"{{ {start}; {evolution.Program} }}" };
    }

    // Pruned shots share no blocks, so the one whose rotations are nearest to the mean stands for all.
    private static CircuitFamily TypicalIfPruned(CircuitFamily circuits)
    {
        double mean = GateCounter.Mean(circuits).Rotations;
        return Enumerable
            .Range(0, circuits is { Observed: not null, IsSampled: true } ? ShotsTried : 1)
            .Select(shot => circuits.Pruned(new RandomStream(0, shot)))
            .MinBy(shot => Math.Abs(GateCounter.Mean(shot).Rotations - mean))!;
    }

    // Each repetition becomes a window, which the estimator counts many times over, and the repeats that are left.
    // Null when even the shortest windows are too much work.
    private static ShotExcerpt? Traced(CircuitFamily circuits, CancellationToken cancellation)
    {
        GateCount whole = GateCounter.Mean(circuits);
        double share = Math.Min(1, MostRotations / (1 + whole.Rotations + whole.Toffolis));
        double workPerWindow = WorkInWindows / circuits.Stretches.Count;

        List<CircuitBlock> shortened = [];
        List<CircuitBlock> listed = [];
        Dictionary<Repetition, long> windows = new(ReferenceEqualityComparer.Instance);
        foreach (CircuitBlock block in circuits.Evolution())
        {
            if (block is not Repetition repeated)
            {
                shortened.Add(block);
                listed.Add(block);
                continue;
            }

            long count = share == 1 ? repeated.Count : (long)Math.Ceiling(share * repeated.Count);
            double affordable = workPerWindow / (1 + WorkToRun(circuits, repeated.Body));
            Repetition window = repeated with
            {
                Count = Math.Min(count, (long)Math.Clamp(affordable, 1, LongestWindow)),
            };
            windows.Add(window, count / window.Count);
            shortened.Add(repeated with { Count = count });
            listed.AddRange(window, repeated with { Count = count % window.Count });
        }

        if (WorkToRun(circuits, [.. listed]) + WorkToCompile(circuits) > MostWork)
        {
            return null;
        }

        var writer = new QSharpBlocks { Angle = Exact, Estimated = windows };
        int shot = TypicalShot(circuits, [.. listed], windows, cancellation);
        double scale = share == 1 ? 1 : whole.Rotations / GateCounter.Mean(circuits, [.. shortened]).Rotations;
        return new ShotExcerpt(QSharpProgram.Excerpt(circuits, [.. listed], shot, writer), scale, IsTraced: true);
    }

    // Beside applying the gates, the Q# compares each letter of a draw with each letter of the half-steps.
    private static double WorkToRun(CircuitFamily circuits, CircuitBlock[] blocks)
    {
        double comparisons = 0;
        foreach ((CircuitBlock block, double times) in blocks.Runs())
        {
            if (block is SampledGates { Closing.Length: > 0, Compensation: not null } sampled)
            {
                CircuitBlock[] trials = [new Repetition(DrawsTried, [sampled])];
                double drawn = trials
                    .Draws(new RandomStream(0))
                    .Average(draw => draw.Gates.Sum(gate => gate.Pauli.Weight));
                comparisons += times * drawn * sampled.Closing.Sum(halfStep => halfStep.Pauli.Weight);
            }
        }

        return GateCounter.Mean(circuits, blocks).Total + (WorkPerComparison * comparisons);
    }

    private static double WorkToCompile(CircuitFamily circuits)
    {
        static int Literals(CircuitBlock block) =>
            block switch
            {
                FixedGates gates => gates.Gates.Length,
                PhasedGates phased => phased.Batches.Sum(batch => (3 * batch.Carries.Length) + batch.Rotations.Length),
                SampledGates sampled => sampled.Groups.Sum(group => group.Paulis.Length + (3 * group.Merged.Length)),
                AmplifiedRound round => round.Encoding.Terms.Length,
                _ => 0,
            };

        return WorkPerLiteral * circuits.Evolution().Runs().Select(run => run.Block).Distinct().Sum(Literals);
    }

    // The shot whose rotations, with each window counted as often as it repeats, are nearest to the mean.
    private static int TypicalShot(
        CircuitFamily circuits,
        CircuitBlock[] blocks,
        Dictionary<Repetition, long> windows,
        CancellationToken cancellation
    )
    {
        double Repeats(CircuitBlock block) => block is Repetition window ? windows.GetValueOrDefault(window, 1) : 1;

        double mean = blocks.Sum(block => Repeats(block) * GateCounter.Mean(circuits, [block]).Rotations);
        double DistanceFromMean(int shot)
        {
            var counter = new RotationCounter(circuits, new RandomStream(0, shot)) { Cancellation = cancellation };
            foreach (CircuitBlock block in blocks)
            {
                counter.Repeats = Repeats(block);
                block.ReadWith(counter);
            }

            return Math.Abs(counter.Rotations - mean);
        }

        return Enumerable.Range(0, circuits.IsSampled ? ShotsTried : 1).MinBy(DistanceFromMean);
    }

    // The QDK allows less rounding in a Clifford or T angle than our counts do, so it is given such angles exactly.
    private static double Exact(double angle)
    {
        if (GateCount.OfAngle(angle).GeneralRotations > 0)
        {
            return angle;
        }

        // A multiple of π/4 is a Clifford, which costs nothing. Leaving it out keeps the multiple small, and so exact.
        const double TAngle = Math.PI / 8;
        return Math.Round(angle / TAngle) % 2 * TAngle;
    }

    private static ShotExcerpt AverageSegment(
        CircuitFamily circuits,
        double? rotationDepth,
        CancellationToken cancellation
    )
    {
        GateCount gates = GateCounter.Mean(circuits);
        long segments = circuits.Segments;
        double depth = rotationDepth
            ?? new CircuitDepth(circuits, Synthesis.GeneralRotations).Measure(cancellation)[0].Mean;

        // A measurement undoes each carry of the phasing.
        double carries = circuits
            .Evolution()
            .Runs()
            .Sum(run => run.Block is PhasedGates phased ? run.Times * phased.Batches.Sum(b => b.Carries.Length) : 0);
        int qubits = circuits.Qubits + circuits.Ancillas;
        string program = Accounted(qubits, 1.0 / segments * gates, depth / segments, carries / segments);
        return new ShotExcerpt(program, segments, IsTraced: false);
    }

    private static string Accounted(int qubits, GateCount gates, double rotationDepth, double measurements = 0)
    {
        static string Figure(string name, double count) =>
            $"Std.ResourceEstimation.{name}({(long)Math.Ceiling(count)})";

        double rotations = gates.GeneralRotations;
        string[] figures =
        [
            Figure("RotationCount", rotations),
            Figure("RotationDepth", Math.Min(rotations, rotationDepth)),
            Figure("TCount", gates.TRotations),
            Figure("CczCount", gates.Toffolis),
            Figure("MeasurementCount", measurements),
        ];
        return $$"""
            {
                use qubits = Qubit[{{qubits}}];
                let figures = [{{string.Join(", ", figures)}}];
                Std.ResourceEstimation.AccountForEstimates(figures, Std.ResourceEstimation.PSSPCLayout(), qubits);
            }
            """;
    }

    private sealed class RotationCounter(CircuitFamily circuits, RandomStream random) : GateReader(circuits, random)
    {
        public double Repeats { get; set; }

        public double Rotations { get; private set; }

        public override void Take(HardwareGate gate) => Rotations += gate.IsRotation ? Repeats : 0;
    }
}

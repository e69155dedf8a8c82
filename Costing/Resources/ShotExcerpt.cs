using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Circuits;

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
    private const double MostGatesPerSegment = 500_000;
    private const double GatesInWindow = 30_000;
    private const int LongestWindow = 200;
    private const int ShotsTried = 32;

    // The first and the last segment differ from the others, and are never part of the repeated window.
    private const int EndSegments = 2;

    public static ShotExcerpt Of(CircuitFamily circuits, GateCount preparation, CancellationToken cancellation)
    {
        GateCount gates = GateCounter.Mean(circuits);
        double gatesPerSegment = 1 + ((gates.Rotations + gates.Cnots + gates.Toffolis) / circuits.Schedule.Segments);
        ShotExcerpt evolution =
            gatesPerSegment <= MostGatesPerSegment
                ? Traced(WithExactAngles(circuits), gates, gatesPerSegment, cancellation)
                : AverageSegment(circuits, gates, cancellation);
        if (preparation.Rotations == 0)
        {
            return evolution;
        }

        // The start state's rotations are taken one after another.
        GateCount share = 1 / evolution.Scale * preparation;
        string start = Accounted(circuits.Qubits, share, Synthesis.GeneralRotations(share));
        return evolution with { Program = $"{{ {start}; {evolution.Program} }}" };
    }

    // The first segment, a window of segments that is repeated, and then those that are left.
    private static ShotExcerpt Traced(
        CircuitFamily circuits,
        GateCount gates,
        double gatesPerSegment,
        CancellationToken cancellation
    )
    {
        long all = circuits.Schedule.Segments;
        double affordable = MostRotations * all / (1 + gates.Rotations + gates.Toffolis);
        long segments = (long)Math.Min(all, Math.Max(EndSegments + 1, affordable));

        long middle = Math.Max(0, segments - EndSegments);
        int window = (int)Math.Min(middle, Math.Clamp(GatesInWindow / gatesPerSegment, 1, LongestWindow));
        long repeats = window == 0 ? 1 : middle / window;
        CircuitFamily listed = circuits.CutTo(segments - ((repeats - 1) * window));

        int shot = TypicalShot(circuits.CutTo(window + 1), cancellation);
        var program = new QSharpProgram(listed, ProductState.Parse("zero", circuits.Qubits), 0, shot, 1);
        double scale = segments == all ? 1 : gates.Rotations / GateCounter.Mean(circuits.CutTo(segments)).Rotations;
        return new ShotExcerpt(program.Repeating(window, repeats), scale, IsTraced: true);
    }

    private static int TypicalShot(CircuitFamily circuits, CancellationToken cancellation)
    {
        if (circuits.Compensation is null)
        {
            return 0;
        }

        double mean = GateCounter.Mean(circuits).Rotations;
        double DistanceFromMean(int shot)
        {
            cancellation.ThrowIfCancellationRequested();
            return Math.Abs(GateCounter.Count(circuits, 0, shot).Rotations - mean);
        }

        return Enumerable.Range(0, ShotsTried).MinBy(DistanceFromMean);
    }

    // The QDK allows less rounding in a Clifford or T angle than our counts do, so it is given such angles exactly.
    private static CircuitFamily WithExactAngles(CircuitFamily circuits)
    {
        TrotterSchedule schedule = circuits.Schedule;
        return circuits with
        {
            Schedule = schedule with
            {
                Once = [.. schedule.Once.Select(WithExactAngle)],
                Edge = [.. schedule.Edge.Select(WithExactAngle)],
                Core = [.. schedule.Core.Select(WithExactAngle)],
                Last = [.. schedule.Last.Select(WithExactAngle)],
            },
        };
    }

    private static PauliRotation WithExactAngle(PauliRotation rotation)
    {
        // Two merged half-steps of π/16 make a T gate.
        const double Unit = Math.PI / 16;
        if (Synthesis.GeneralRotations(GateCount.OfAngle(2 * rotation.Angle)) > 0)
        {
            return rotation;
        }

        // A multiple of π/4 is a Clifford, which costs nothing. Leaving it out keeps the multiple small, and so exact.
        const int UnitsPerClifford = 4;
        return rotation with { Angle = Math.Round(rotation.Angle / Unit) % UnitsPerClifford * Unit };
    }

    private static ShotExcerpt AverageSegment(CircuitFamily circuits, GateCount gates, CancellationToken cancellation)
    {
        long segments = circuits.Schedule.Segments;
        double depth = new CircuitDepth(circuits, Synthesis.GeneralRotations).Measure(cancellation).Mean;
        string program = Accounted(circuits.Qubits + circuits.Ancillas, 1.0 / segments * gates, depth / segments);
        return new ShotExcerpt(program, segments, IsTraced: false);
    }

    private static string Accounted(int qubits, GateCount gates, double rotationDepth)
    {
        static string Figure(string name, double count) =>
            $"Std.ResourceEstimation.{name}({(long)Math.Ceiling(count)})";

        double rotations = Synthesis.GeneralRotations(gates);
        string[] figures =
        [
            Figure("RotationCount", rotations),
            Figure("RotationDepth", Math.Min(rotations, rotationDepth)),
            Figure("TCount", gates.TRotations),
            Figure("CczCount", gates.Toffolis),
        ];
        return $$"""
            {
                use qubits = Qubit[{{qubits}}];
                let figures = [{{string.Join(", ", figures)}}];
                Std.ResourceEstimation.AccountForEstimates(figures, Std.ResourceEstimation.PSSPCLayout(), qubits);
            }
            """;
    }
}

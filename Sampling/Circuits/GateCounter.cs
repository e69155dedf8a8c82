using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>Counts the gates that the Q# operations apply, with the edge gates merged as they merge them.</summary>
internal sealed class GateCounter(CircuitFamily circuits)
{
    private const int GatesSampledForMean = 1 << 14;

    private readonly SupportIndex edge = SupportIndex.Of(circuits.Schedule.Edge.Select(gate => gate.Pauli));
    private readonly HashSet<int> unmerged = [];

    /// <summary>The exact counts of one shot's circuit.</summary>
    public static GateCount Count(CircuitFamily circuits, ulong seed, long shot)
    {
        var counter = new GateCounter(circuits);
        var random = new RandomStream(seed, shot);
        var draw = new SegmentDraw();
        GateCount total = Fixed(circuits);
        for (long segment = 1; circuits.Compensation is not null && segment <= circuits.Schedule.Segments; segment++)
        {
            circuits.Compensation.Draw(ref random, draw);
            total += counter.Sampled(draw) + (segment < circuits.Schedule.Segments ? counter.Unmerged(draw) : default);
        }

        return total;
    }

    /// <summary>The mean per shot: exact for the fixed gates, and estimated from a fixed seed for the sampled ones.</summary>
    public static GateCount Mean(CircuitFamily circuits)
    {
        (GateCount Sampled, GateCount Unmerged)[] draws = [.. Survey(circuits)];
        double segments = circuits.Schedule.Segments;
        return draws.Aggregate(Fixed(circuits), (total, draw) =>
            total + (segments / draws.Length * draw.Sampled) + ((segments - 1) / draws.Length * draw.Unmerged)
        );
    }

    /// <summary>For a seeded sample of segments, their sampled gates and the edge gates that those keep from merging.</summary>
    public static IEnumerable<(GateCount Sampled, GateCount Unmerged)> Survey(CircuitFamily circuits)
    {
        var counter = new GateCounter(circuits);
        var random = new RandomStream(0);
        var draw = new SegmentDraw();
        for (
            long gates = 0;
            circuits.Compensation is not null && gates < GatesSampledForMean;
            gates += Math.Max(1, draw.Gates(circuits.Kind).Count)
        )
        {
            circuits.Compensation.Draw(ref random, draw);
            yield return (counter.Sampled(draw), counter.Unmerged(draw));
        }
    }

    public static GateCount Of(SampledGate gate, bool controlled) =>
        (gate.IsRotation, controlled, gate.Pauli.Weight) switch
        {
            (true, true, int weight) => new(weight == 0 ? 1 : 2, 2 * weight),
            (true, false, > 0) => Rotation(gate.Pauli),
            (false, true, int weight) => new(0, weight),
            _ => default,
        };

    public static GateCount Rotation(PauliString pauli) => new(1, 2 * (pauli.Weight - 1));

    public static GateCount Rotations(IEnumerable<PauliString> paulis) =>
        paulis.Aggregate(default(GateCount), (total, pauli) => total + Rotation(pauli));

    private static GateCount Fixed(CircuitFamily circuits)
    {
        static GateCount All(PauliRotation[] gates) => Rotations(gates.Select(gate => gate.Pauli));
        TrotterSchedule s = circuits.Schedule;
        return All(s.Once)
            + All(s.Last)
            + ((s.Segments + 1) * All(s.Edge))
            + ((s.Segments - s.FirstWithCore) * All(s.Core))
            + (s.Segments * (circuits.Block?.Gates ?? default));
    }

    private GateCount Sampled(SegmentDraw draw) =>
        draw.Gates(circuits.Kind)
            .Aggregate(default(GateCount), (total, gate) => total + Of(gate, circuits.Kind.ControlsDraws()));

    private GateCount Unmerged(SegmentDraw draw)
    {
        unmerged.Clear();
        GateCount total = default;
        foreach (SampledGate gate in draw.Gates(circuits.Kind))
        {
            foreach (int id in edge.Anticommuting(gate.Pauli))
            {
                total += unmerged.Add(id) ? Rotation(edge[id]) : default;
            }
        }

        return total;
    }
}

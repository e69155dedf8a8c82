using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>Counts the Rz and CNOT gates that the Q# operations apply, with the edge gates merged as they merge them.</summary>
internal static class GateCounter
{
    private const int GatesSampledForMean = 1 << 14;

    /// <summary>The exact counts of one shot's circuit.</summary>
    public static (double Rotations, double Cnots) Count(CircuitFamily circuits, ulong seed, long shot)
    {
        var tally = new Tally(circuits);
        var random = new RandomStream(seed, shot);
        for (long segment = 1; circuits.Compensation is not null && segment <= circuits.Schedule.Segments; segment++)
        {
            tally.Draw(ref random, last: segment == circuits.Schedule.Segments);
        }

        return tally.Total(1, 1);
    }

    /// <summary>The mean per shot: exact for the fixed gates, and estimated from a fixed seed for the sampled ones.</summary>
    public static (double Rotations, double Cnots) Mean(CircuitFamily circuits)
    {
        var tally = new Tally(circuits);
        var random = new RandomStream(0);
        double draws = 0, segments = circuits.Schedule.Segments;
        do
        {
            tally.Draw(ref random, last: false);
            draws++;
        }
        while (circuits.Compensation is not null && draws < GatesSampledForMean && tally.Gates < GatesSampledForMean);
        return tally.Total(segments / draws, (segments - 1) / draws);
    }

    private static int Ladder(PauliString pauli) => Math.Max(0, 2 * (pauli.Weight - 1));

    private sealed class Tally(CircuitFamily circuits)
    {
        private readonly SegmentDraw draw = new();
        private readonly SupportIndex edge = SupportIndex.Of(circuits.Schedule.Edge.Select(gate => gate.Pauli));
        private readonly HashSet<int> unmerged = [];
        private double sampledRotations, sampledCnots, unmergedRotations, unmergedCnots;

        public long Gates { get; private set; }

        public void Draw(ref RandomStream random, bool last)
        {
            circuits.Compensation?.Draw(ref random, draw);
            unmerged.Clear();
            bool controlled = circuits.Kind != CircuitKind.AncillaFree;
            foreach (SampledGate gate in controlled ? [draw.OnOne, draw.OnZero] : draw.Direct)
            {
                Add(gate, controlled);
                foreach (int id in last ? [] : edge.Anticommuting(gate.Pauli))
                {
                    if (unmerged.Add(id))
                    {
                        unmergedRotations++;
                        unmergedCnots += Ladder(edge[id]);
                    }
                }
            }
        }

        public (double Rotations, double Cnots) Total(double sampledScale, double unmergedScale)
        {
            TrotterSchedule schedule = circuits.Schedule;
            double Fixed(Func<PauliRotation, double> cost) =>
                schedule.Once.Sum(cost) + ((schedule.Segments + 1) * schedule.Edge.Sum(cost)) + (schedule.Segments * schedule.Core.Sum(cost));
            return (
                Fixed(_ => 1) + (sampledRotations * sampledScale) + (unmergedRotations * unmergedScale),
                Fixed(gate => Ladder(gate.Pauli)) + (sampledCnots * sampledScale) + (unmergedCnots * unmergedScale));
        }

        private void Add(SampledGate gate, bool controlled)
        {
            int weight = gate.Pauli.Weight;
            (int rotations, int cnots) = (gate.IsRotation, controlled) switch
            {
                (true, true) => (weight == 0 ? 1 : 2, 2 * weight),
                (true, false) => (weight == 0 ? 0 : 1, Ladder(gate.Pauli)),
                (false, true) => (0, weight),
                (false, false) => (0, 0),
            };
            sampledRotations += rotations;
            sampledCnots += cnots;
            Gates++;
        }
    }
}

using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The length of a circuit in which every gate starts as soon as its qubits are free, with any two qubits connected.
/// An estimate: long circuits are extrapolated, and a coherent round is taken one gate at a time.
/// </summary>
/// <param name="duration">How long some gates take one after another.</param>
internal sealed class CircuitDepth(CircuitFamily circuits, Func<GateCount, double> duration)
{
    private const int Shots = 24,
        MostSegments = 512;
    private const double MostGatesPerShot = 200_000;

    private readonly double rotation = duration(new GateCount(1, 0)),
        cnot = duration(new GateCount(0, 1));

    // When each qubit is next free. The ancilla is last.
    private readonly double[] free = new double[circuits.Qubits + 1];

    public Spread Measure()
    {
        long segments = circuits.Schedule.Segments;
        GateCount mean = GateCounter.Mean(circuits with { Block = null });
        long walked = Math.Min(
            segments,
            (long)Math.Clamp(MostGatesPerShot * segments / (1 + mean.Rotations + mean.Cnots), 4, MostSegments)
        );
        (double Half, double Whole)[] shots =
        [
            .. Enumerable
                .Range(0, circuits.Compensation is null ? 1 : Shots)
                .Select(shot => (Walk(shot, walked / 2), Walk(shot, walked))),
        ];
        static double Deviation(IEnumerable<double> values) => values.Skip(1).Any() ? values.StandardDeviation() : 0;
        if (walked == segments)
        {
            return new Spread(shots.Average(shot => shot.Whole), Deviation(shots.Select(shot => shot.Whole)));
        }

        // The second half of the walk shows the steady rate, once neighbouring segments overlap.
        double[] gains = [.. shots.Select(shot => shot.Whole - shot.Half)];
        double stretch = walked - (walked / 2);
        return new Spread(
            shots.Average(shot => shot.Whole) + ((segments - walked) / stretch * gains.Average()),
            Deviation(gains) * Math.Sqrt(segments / stretch)
        );
    }

    /// <summary>The depth of a shot's circuit, were it to end after this many segments.</summary>
    public double Walk(long shot, long segments)
    {
        TrotterSchedule schedule = circuits.Schedule;
        var random = new RandomStream(0, shot);
        var draw = new SegmentDraw();
        Array.Clear(free);
        Add(schedule.Once);
        for (long segment = 0; segment < segments; segment++)
        {
            circuits.Compensation?.Draw(ref random, draw);
            Add(schedule.Edge);
            Add(segment < schedule.FirstWithCore ? [] : schedule.Core);
            Add(schedule.Edge.Where(gate => segment == segments - 1 || !draw.CommutesWith(gate.Pauli)));
            foreach (SampledGate gate in draw.Gates(circuits.Kind))
            {
                Add(gate, circuits.Kind.ControlsDraws());
            }

            if (circuits.Block is not null)
            {
                Array.Fill(free, free.Max() + duration(circuits.Block.Gates));
            }
        }

        Add(schedule.Last);
        return free.Max();
    }

    private void Add(IEnumerable<PauliRotation> gates)
    {
        foreach (PauliRotation gate in gates)
        {
            Add(SampledGate.Rotation(gate.Pauli, gate.Angle), controlled: false);
        }
    }

    // As the Q# operations do it: a rotation gathers the parity on its first qubit.
    private void Add(SampledGate gate, bool controlled)
    {
        int ancilla = circuits.Qubits;
        int[] sites = [.. gate.Pauli.Factors().Select(factor => factor.Qubit)];
        if (!gate.IsRotation)
        {
            Array.ForEach(controlled ? sites : [], site => Cnot(ancilla, site));
        }
        else if (sites is [int target, .. int[] others])
        {
            Array.ForEach(others, site => Cnot(site, target));
            for (int half = 0; half < (controlled ? 2 : 1); half++)
            {
                free[target] += rotation;
                Array.ForEach(controlled ? [ancilla] : [], (int control) => Cnot(control, target));
            }

            Array.Reverse(others);
            Array.ForEach(others, site => Cnot(site, target));
        }
        else
        {
            free[ancilla] += controlled ? rotation : 0;
        }
    }

    private void Cnot(int control, int target) =>
        free[control] = free[target] = Math.Max(free[control], free[target]) + cnot;
}

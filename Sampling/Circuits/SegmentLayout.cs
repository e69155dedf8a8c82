using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>Turns stretches into blocks. This is the one place that says how a segment is laid out.</summary>
internal sealed class SegmentLayout(CircuitFamily circuits)
{
    private readonly List<CircuitBlock> blocks = [];

    public CircuitBlock[] Blocks()
    {
        if (circuits.Shape.EndsWithAncilla)
        {
            blocks.Add(new AncillaPreparation());
        }

        bool isOpened = false;
        foreach ((int index, Stretch stretch) in circuits.Stretches.Index())
        {
            TrotterSchedule? next = circuits.Stretches.ElementAtOrDefault(index + 1)?.Schedule;
            bool opensNext = next is not null && CanMerge(stretch.Schedule, next);
            if (stretch.Schedule.DrawsMidStep)
            {
                AddWithDrawsMidStep(stretch);
            }
            else
            {
                Add(stretch, isOpened, nextEdge: opensNext ? next!.Edge : null);
            }

            isOpened = opensNext;
        }

        return [.. blocks];
    }

    // Whether the half-steps that close one stretch meet the same Paulis at the start of the next.
    private static bool CanMerge(TrotterSchedule first, TrotterSchedule next) =>
        !first.DrawsMidStep
        && !next.DrawsMidStep
        && next.Once.Length == 0
        && first.ClosingEdge.Select(gate => gate.Pauli).SequenceEqual(next.Edge.Select(gate => gate.Pauli));

    /// <param name="isOpened">Whether the stretch before has applied this one's first half-steps.</param>
    /// <param name="nextEdge">The first half-steps of the next stretch; null when none can merge with the last.</param>
    private void Add(Stretch stretch, bool isOpened, PauliRotation[]? nextEdge)
    {
        TrotterSchedule schedule = stretch.Schedule;
        if (!isOpened)
        {
            blocks.Add(Phased(Fixed(schedule.Once).Then(Alone(schedule.Edge))));
        }

        CircuitBlock core = Phased(Core(schedule));
        AddAllButOne(stretch, core);
        blocks.Add(core);
        if (nextEdge is not null)
        {
            blocks.AddRange(Compensate(stretch, schedule.ClosingEdge, nextEdge));
            return;
        }

        blocks.Add(Phased(Alone(schedule.ClosingEdge)));
        blocks.AddRange(Compensate(stretch, [], []));
    }

    private void AddWithDrawsMidStep(Stretch stretch)
    {
        blocks.Add(Phased(Fixed(stretch.Schedule.Once)));
        blocks.AddRange(Compensate(stretch, [], []));
        AddAllButOne(stretch, Phased(Core(stretch.Schedule)));
        blocks.Add(Phased(Fixed(stretch.Schedule.Last)));
    }

    private void AddAllButOne(Stretch stretch, CircuitBlock core)
    {
        TrotterSchedule schedule = stretch.Schedule;
        if (schedule.Segments > 1)
        {
            CircuitBlock[] body = [core, .. Compensate(stretch, schedule.ClosingEdge, schedule.Edge)];
            blocks.Add(new Repetition(schedule.Segments - 1, body));
        }
    }

    // The half-steps that close a segment, its compensation, and the half-steps that open the next.
    private CircuitBlock[] Compensate(Stretch stretch, PauliRotation[] closing, PauliRotation[] opening)
    {
        if (stretch.Block is BlockEncoding encoding)
        {
            return [Alone(closing), new AmplifiedRound(encoding), Alone(opening)];
        }

        // With nothing drawn between them the half-steps always merge, and so they can be phased.
        bool isControlled = circuits.Shape.ControlsDraws;
        if (stretch.Compensation is null && !isControlled)
        {
            if (circuits.Cost.Phase(new FixedGates(HalfSteps.Merge(closing, opening)), circuits) is PhasedGates merged)
            {
                return [merged];
            }
        }

        var draw = new SampledGates(stretch.Compensation, closing, opening, isControlled, circuits.Cost.FusesBonds);
        bool resetsAncilla = isControlled && !circuits.Shape.EndsWithAncilla;
        return resetsAncilla ? [new AncillaPreparation(), draw, new AncillaMeasurement()] : [draw];
    }

    // On a graph a long string is gathered along a tree, so it shares no ladder with its neighbours.
    private FixedGates Fixed(PauliRotation[] rotations) =>
        circuits.Router is null ? circuits.Cost.Compile(rotations) : Alone(rotations);

    private CircuitBlock Phased(FixedGates gates) => (CircuitBlock?)circuits.Cost.Phase(gates, circuits) ?? gates;

    private FixedGates Core(TrotterSchedule schedule) =>
        circuits.Cost.UsesNetworks && schedule.Network is not null
            ? new FixedGates(schedule.Core, schedule.Network)
            : Fixed(schedule.Core);

    // Half-steps that merge with nothing, compiled group by group as those that may merge are.
    private FixedGates Alone(PauliRotation[] edge) =>
        new(edge, [.. CnotCompiler.Groups(edge, circuits.Cost.FusesBonds).SelectMany(CnotCompiler.CompileGroup)]);
}

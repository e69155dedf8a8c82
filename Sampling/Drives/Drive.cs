using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Drives;

/// <summary>A part of an operator that depends on time: a schedule times an operator that does not.</summary>
public sealed class Drive
{
    internal Drive(Schedule schedule, PauliSum @operator)
    {
        Schedule = schedule;
        Operator = @operator;
    }

    public Schedule Schedule { get; }

    public PauliSum Operator { get; }
}

namespace TrotterLcu.Costing.Resources;

/// <summary>The QDK's estimate for one shot, with its start state. Immutable.</summary>
public sealed class PhysicalCost
{
    internal PhysicalCost(TracedCounts logicalCounts) => LogicalCounts = logicalCounts;

    /// <summary>Physical qubits, the T factories' included.</summary>
    public long Qubits { get; internal init; }

    public double RuntimeSeconds { get; internal init; }

    public int CodeDistance { get; internal init; }

    /// <summary>After layout.</summary>
    public long LogicalQubits { get; internal init; }

    public long TFactories { get; internal init; }

    public long TFactoryQubits { get; internal init; }

    /// <summary>By the QDK's own synthesis, at the accuracy that the error budget needs.</summary>
    public double TStates { get; internal init; }

    /// <summary>Whether the QDK ran the Q# operations. A circuit too slow for that is given to it as counts.</summary>
    public bool Traced { get; internal init; }

    public TracedCounts LogicalCounts { get; }
}

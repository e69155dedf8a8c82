namespace TrotterLcu.Simulation.FullState.Measuring;

/// <summary>What decides a qubit's outcome, once the outcomes of the qubits above it are known.</summary>
internal enum OutcomeSource
{
    /// <summary>Nothing: both outcomes are equally likely.</summary>
    Coin,

    /// <summary>The outcomes above it.</summary>
    EarlierOutcomes,

    /// <summary>Those, and the next bit of an index that is drawn by the Born rule.</summary>
    NextIndexBit,
}

/// <summary>
/// How one qubit's outcome is found. Unless it is a coin's, it is the XOR of some earlier outcomes, some bits of the
/// index and a constant.
/// </summary>
internal readonly record struct QubitRule(OutcomeSource Source, ulong Outcomes, ulong IndexBits, int Constant);

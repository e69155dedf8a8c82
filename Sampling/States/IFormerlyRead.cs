using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.States;

/// <summary>A start state to which release 0.2.0 may have given other gates, which its stored runs hash.</summary>
internal interface IFormerlyRead
{
    /// <summary>The start with those gates, or null if there are none. They need not make the same state.</summary>
    StartState? Former(CancellationToken cancellation);
}

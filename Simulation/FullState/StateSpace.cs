using System.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Operators;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// Applies sums of Paulis, such as a compensation's mean, to a state. They run in its sector, on its threads and under
/// its cancellation.
/// </summary>
internal sealed class StateSpace(StateVector state) : IStateSpace
{
    private readonly Complex[] amplitudes = new Complex[1 << state.Rank];

    // A map can hold many vectors, so only the one in use is kept.
    private (object Owner, Action<Complex[]> Map)? current;

    public int Length => amplitudes.Length;

    public AddImage Action(IEnumerable<PauliTerm> terms)
    {
        state.Cancellation.ThrowIfCancellationRequested();
        var action = new PauliOperator(terms, state.Sector, state.Kernels);
        return (target, factor, source) => action.AddTo(target, factor, source, state.Threads, state.Cancellation);
    }

    /// <summary>Applies a map to the state, in place. It is not built again while its owner stays the same.</summary>
    public void Apply(object owner, Func<IStateSpace, Action<Complex[]>> build)
    {
        if (current?.Owner != owner)
        {
            current = (owner, build(this));
        }

        state.CopyTo(amplitudes);
        current!.Value.Map(amplitudes);
        state.CopyFrom(amplitudes);
    }
}

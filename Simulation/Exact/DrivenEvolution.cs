using System.Numerics;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Operators;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Exact;

/// <summary>
/// Evolves a sector's amplitudes under H(t): by Chebyshev's series where H stands still, and by Taylor's where it
/// changes. One caller at a time.
/// </summary>
internal sealed class DrivenEvolution(Sector sector, int threads, CancellationToken cancellation) : IStateSpace
{
    public int Length => 1 << sector.Rank;

    public AddImage Action(IEnumerable<PauliTerm> terms)
    {
        var action = new PauliOperator(terms, sector, Kernels.Best);
        return (target, factor, source) => action.AddTo(target, factor, source, threads, cancellation);
    }

    /// <summary>Evolves in place. A cancellation leaves the state undefined.</summary>
    /// <param name="progress">Takes the share of the time that is done.</param>
    public void Evolve(Complex[] state, Timeline timeline, Action<double>? progress)
    {
        void Reached(double time) => progress?.Invoke((time - timeline.Start) / timeline.Length);
        var propagator = new Propagator(timeline.Parts, this);
        var chebyshev = new ChebyshevEvolution(state, threads);
        foreach ((double from, double to) in timeline.Cells())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!timeline.IsConstantOn(from, to))
            {
                propagator.Evolve(state, from, to, Reached);
                continue;
            }

            PauliSum constant = timeline.At(from);
            var action = new PauliOperator(constant.Terms, sector, Kernels.Best);
            void Done(double share) => Reached(from + (share * (to - from)));
            chebyshev.Advance(action, constant.OneNorm, to - from, Done, cancellation);
        }
    }

    /// <summary>Refuses an evolution whose vectors would not fit in memory.</summary>
    public void RequireRoom(Timeline timeline)
    {
        if (!timeline.Cells().All(cell => timeline.IsConstantOn(cell.From, cell.To)))
        {
            int vectors = Propagator.Vectors + ChebyshevEvolution.Vectors - 1;
            StateMemory.RequireRoom(sector, vectors, "Exact evolution under a schedule");
        }
    }
}

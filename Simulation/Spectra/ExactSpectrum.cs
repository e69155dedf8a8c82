using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Exact;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>The true lines of a start state, found classically by Lanczos iteration. Immutable.</summary>
public sealed class ExactSpectrum
{
    // Relative to H's one-norm. Closer levels count as one.
    private const double Resolution = 1e-8;
    private const int MostSteps = 400;
    private const double LeastWeight = 1e-6;

    // Each eigenvector takes the whole iteration again.
    private const double LeastWeightForObservables = 0.01;

    private ExactSpectrum() { }

    /// <summary>
    /// The levels with a weight of 10⁻⁶ or more, by rising energy. Those with 0.01 or more have the observables, in the
    /// start state's part on that level.
    /// </summary>
    public IReadOnlyList<(double Energy, double Weight, IReadOnlyList<double> Observables)> Lines
    {
        get;
        private init;
    } = [];

    /// <summary>
    /// False when the iteration ended first, as for a dense spectrum. Some lines then stand for a band of eigenvalues.
    /// </summary>
    public bool Converged { get; private init; }

    /// <exception cref="InputException">The state does not fit the Hamiltonian, or the memory.</exception>
    public static ExactSpectrum Find(
        PauliSum hamiltonian,
        StartState start,
        IReadOnlyList<Observable> observables,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(observables);
        RunOptions.CheckThreads(threads);
        var space = new ExactEvolution(hamiltonian, start, threads, cancellation);
        Complex[] initial = [.. space.Amplitudes];
        var lanczos = new Lanczos(hamiltonian, space.Hamiltonian, initial, threads, cancellation);
        static bool AreSharp(Lanczos.Level[] levels) =>
            levels.All(level => level.Weight < LeastWeight || level.Residual <= Resolution);

        IReadOnlyList<double> Means(Lanczos.Level level)
        {
            if (observables.Count == 0 || level.Weight < LeastWeightForObservables)
            {
                return [];
            }

            lanczos.Eigenvector(level).CopyTo(space.Amplitudes, 0);
            return [.. observables.Select(observable => space.Expectation(observable.Operator, cancellation))];
        }

        Lanczos.Level[] found = lanczos.Levels(AreSharp, Resolution, MostSteps);
        IEnumerable<Lanczos.Level> held = found.Where(level => level.Weight >= LeastWeight);
        return new ExactSpectrum
        {
            Lines = [.. held.Select(level => (level.Energy, Math.Min(1, level.Weight), Means(level)))],
            Converged = AreSharp(found),
        };
    }
}

using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Exact;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The eigenvalue on which a state has the most weight, found classically by Lanczos iteration. Immutable.
/// </summary>
public sealed class DominantEigenvalue
{
    // Levels closer than the resolution count as one, and an eigenvalue lies within it of the answer. Relative to H's
    // one-norm, rounding allows no finer one than the first of these, and a coarser one than the last saves little.
    private const double FinestResolution = 1e-14;
    private const double DefaultResolution = 1e-12;
    private const double CoarsestResolution = 1e-8;
    private const double ShareOfPrecision = 1e-3;
    private const double OverlapTolerance = 1e-8;
    private const int MostSteps = 600;

    private DominantEigenvalue(double energy, double overlap, bool converged)
    {
        Energy = energy;
        Overlap = overlap;
        Converged = converged;
    }

    public double Energy { get; }

    /// <summary>The state's weight on the whole eigenspace.</summary>
    public double Overlap { get; }

    /// <summary>
    /// False when the iteration ended first, as for a state spread over a dense spectrum. The figures are then those of
    /// a band of eigenvalues.
    /// </summary>
    public bool Converged { get; }

    /// <summary>Whether the state has this weight on the eigenvalue, to the accuracy of the iteration.</summary>
    public bool Supports(double overlap) => Overlap >= overlap - OverlapTolerance;

    /// <summary>Resolves levels to 10⁻¹² of H's one-norm.</summary>
    /// <exception cref="InputException">The state does not fit the Hamiltonian, or the memory.</exception>
    public static DominantEigenvalue Find(
        PauliSum hamiltonian,
        StartState start,
        int threads = 1,
        CancellationToken cancellation = default
    ) => Iterate(hamiltonian, start, DefaultResolution, threads, cancellation);

    /// <summary>Resolves levels to a thousandth of a precision, in the units of H, as far as rounding allows.</summary>
    /// <exception cref="InputException">The state does not fit the Hamiltonian, or the memory.</exception>
    public static DominantEigenvalue FindWithin(
        double precision,
        PauliSum hamiltonian,
        StartState start,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        new EnergyOptions { Precision = precision }.Check();
        double wanted = ShareOfPrecision * precision / hamiltonian.OneNorm;
        double resolution = Math.Clamp(wanted, FinestResolution, CoarsestResolution);
        return Iterate(hamiltonian, start, resolution, threads, cancellation);
    }

    private static DominantEigenvalue Iterate(
        PauliSum hamiltonian,
        StartState start,
        double resolution,
        int threads,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        RunOptions.CheckThreads(threads);
        var space = new ExactEvolution(hamiltonian, start, threads, cancellation);
        var lanczos = new Lanczos(hamiltonian, space.Hamiltonian, space.Amplitudes, threads, cancellation);
        bool IsSharp(Lanczos.Level[] levels) => levels.MaxBy(level => level.Weight)!.Residual <= resolution;

        Lanczos.Level[] found = lanczos.Levels(IsSharp, resolution, MostSteps);
        Lanczos.Level heaviest = found.MaxBy(level => level.Weight)!;
        return new DominantEigenvalue(heaviest.Energy, Math.Min(1, heaviest.Weight), IsSharp(found));
    }
}

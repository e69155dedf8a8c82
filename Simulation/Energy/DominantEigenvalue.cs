using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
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
        new RunOptions { Threads = threads }.Check();
        var space = new ExactEvolution(hamiltonian, start, threads, cancellation);

        // The iteration is on H/λ with no identity term. It keeps two vectors, and overwrites the older with the next.
        double unit = hamiltonian.OneNorm > 0 ? hamiltonian.OneNorm : 1;
        Complex[] current = space.Amplitudes;
        Complex[] other = new Complex[current.Length];
        List<double> diagonal = [];
        List<double> offDiagonal = [];
        for (int steps = 1, nextCheck = 1; ; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            space.Hamiltonian.AddTo(other, 1 / unit, current, threads, cancellation);
            diagonal.Add(RealDot(current, other));
            Subtract(other, diagonal[^1], current);
            double length = Math.Sqrt(RealDot(other, other));

            // Solving the tridiagonal matrix is expensive, so it is done each time the steps have grown by a quarter.
            if (steps >= nextCheck || steps == MostSteps || length <= resolution)
            {
                (double value, double weight, double lastCoordinate) = HeaviestRitzValue(
                    diagonal,
                    offDiagonal,
                    resolution
                );
                bool converged = length * lastCoordinate <= resolution;
                if (converged || steps == MostSteps)
                {
                    return new DominantEigenvalue(
                        hamiltonian.Identity + (unit * value),
                        Math.Min(1, weight),
                        converged
                    );
                }

                nextCheck = steps + 1 + (steps / 4);
            }

            offDiagonal.Add(length);
            Scale(other, 1 / length);
            Scale(current, -length);
            (current, other) = (other, current);
        }
    }

    // Rounding makes Lanczos iteration find a converged eigenvalue again, and its weight is then shared
    // among the copies.
    private static (double Value, double Weight, double LastCoordinate) HeaviestRitzValue(
        List<double> diagonal,
        List<double> offDiagonal,
        double resolution
    )
    {
        int size = diagonal.Count;
        Matrix<double> tridiagonal = Matrix<double>.Build.DenseOfDiagonalArray([.. diagonal]);
        for (int row = 1; row < size; row++)
        {
            tridiagonal[row, row - 1] = offDiagonal[row - 1];
            tridiagonal[row - 1, row] = offDiagonal[row - 1];
        }

        Evd<double> solution = tridiagonal.Evd(Symmetricity.Symmetric);
        double Value(int index) => solution.EigenValues[index].Real;
        double Weight(int index) => Math.Pow(solution.EigenVectors[0, index], 2);
        double LastCoordinate(int index) => Math.Abs(solution.EigenVectors[size - 1, index]);

        int[] indices = [.. Enumerable.Range(0, size)];
        int[] Copies(int index) => [.. indices.Where(other => Math.Abs(Value(other) - Value(index)) <= resolution)];
        int[] heaviest = indices.Select(Copies).MaxBy(copies => copies.Sum(Weight))!;
        return (Value(heaviest.MaxBy(Weight)), heaviest.Sum(Weight), heaviest.Min(LastCoordinate));
    }

    private static double RealDot(Complex[] left, Complex[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += (left[i].Real * right[i].Real) + (left[i].Imaginary * right[i].Imaginary);
        }

        return sum;
    }

    private static void Subtract(Complex[] target, double factor, Complex[] source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] -= factor * source[i];
        }
    }

    private static void Scale(Complex[] vector, double factor)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] *= factor;
        }
    }
}

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using TrotterLcu.Sampling.Randomness;
using Ket = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// Estimates spectral norms from below, by Lanczos iteration on A†A. Each estimate starts from the best vector of the
/// one before.
/// </summary>
internal sealed class Lanczos
{
    private const int MostSteps = 80;
    private const double SmallestScale = 1e-300;

    private Ket start;

    public Lanczos(int qubits)
    {
        var random = new RandomStream(0);
        start = Ket.Build.Dense(1 << qubits, _ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
        start = start.Normalize(2);
    }

    /// <param name="gram">Returns A†A times a vector, which it leaves alone.</param>
    /// <param name="tolerance">Stops when the residual is this small, relative to the estimate's square.</param>
    /// <param name="enough">Stops as soon as the norm is known to exceed this.</param>
    public double Norm(Func<Complex[], Complex[]> gram, double tolerance, double enough = double.PositiveInfinity)
    {
        List<Ket> basis = [start];
        Matrix<double> projected = Matrix<double>.Build.Dense(MostSteps + 1, MostSteps + 1);
        while (true)
        {
            int last = basis.Count - 1;
            Ket next = Ket.Build.Dense(gram(basis[last].AsArray()));
            projected[last, last] = basis[last].ConjugateDotProduct(next).Real;
            foreach (Ket earlier in basis)
            {
                next -= earlier * earlier.ConjugateDotProduct(next);
            }

            (double square, double[] coordinates) = LargestEigenpair(projected.SubMatrix(0, last + 1, 0, last + 1));
            double length = next.L2Norm();
            bool converged = length * Math.Abs(coordinates[last]) <= tolerance * square;
            bool outOfSteps = basis.Count == Math.Min(MostSteps, start.Count);
            if (converged || outOfSteps || square > enough * enough)
            {
                start = Combination(basis, coordinates);
                return Math.Sqrt(square);
            }

            projected[last, last + 1] = length;
            projected[last + 1, last] = length;
            basis.Add(next / length);
        }
    }

    private static (double Value, double[] Vector) LargestEigenpair(Matrix<double> symmetric)
    {
        // The solver's thresholds are absolute, so the matrix is scaled to 1. It sorts the eigenvalues upwards.
        double scale = Math.Max(SmallestScale, symmetric.InfinityNorm());
        Evd<double> solution = (symmetric / scale).Evd(Symmetricity.Symmetric);
        int largest = symmetric.RowCount - 1;
        double value = Math.Max(0, scale * solution.EigenValues[largest].Real);
        return (value, solution.EigenVectors.Column(largest).ToArray());
    }

    private static Ket Combination(List<Ket> basis, double[] coordinates)
    {
        Ket sum = Ket.Build.Dense(basis[0].Count);
        foreach ((Ket vector, double coordinate) in basis.Zip(coordinates))
        {
            sum += vector * coordinate;
        }

        return sum.Normalize(2);
    }
}

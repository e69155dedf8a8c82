using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using TrotterLcu.Sampling.Randomness;
using Ket = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace TrotterLcu.Costing.Baselines;

/// <summary>Estimates spectral norms from below, by Lanczos iteration on A†A. Each estimate starts from the best vector of the one before.</summary>
internal sealed class Lanczos
{
    private const int MostSteps = 80;
    private Ket best;

    public Lanczos(int qubits)
    {
        var random = new RandomStream(0);
        best = Ket
            .Build.Dense(1 << qubits, _ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))
            .Normalize(2);
    }

    /// <param name="gram">Returns A†A times a vector, which it leaves alone.</param>
    /// <param name="tolerance">Stops when the residual is this small, relative to the estimate's square.</param>
    /// <param name="enough">Stops as soon as the norm is known to pass this.</param>
    public double Norm(Func<Complex[], Complex[]> gram, double tolerance, double enough = double.PositiveInfinity)
    {
        List<Ket> basis = [best];
        Matrix<double> projected = Matrix<double>.Build.Dense(MostSteps + 1, MostSteps + 1);
        while (true)
        {
            int k = basis.Count - 1;
            Ket next = Ket.Build.Dense(gram(basis[k].AsArray()));
            projected[k, k] = basis[k].ConjugateDotProduct(next).Real;
            foreach (Ket earlier in basis)
            {
                next -= earlier * earlier.ConjugateDotProduct(next);
            }

            // The eigenvalues rise. The solver's thresholds are absolute, so the matrix is scaled to 1.
            double scale = Math.Max(1e-300, projected.InfinityNorm()),
                length = next.L2Norm();
            Evd<double> ritz = (projected.SubMatrix(0, k + 1, 0, k + 1) / scale).Evd(Symmetricity.Symmetric);
            double square = Math.Max(0, scale * ritz.EigenValues[k].Real);
            if (
                length * Math.Abs(ritz.EigenVectors[k, k]) <= tolerance * square
                || square > enough * enough
                || basis.Count == Math.Min(MostSteps, best.Count)
            )
            {
                best = basis
                    .Select((vector, i) => vector * ritz.EigenVectors[i, k])
                    .Aggregate((a, b) => a + b)
                    .Normalize(2);
                return Math.Sqrt(square);
            }

            projected[k, k + 1] = projected[k + 1, k] = length;
            basis.Add(next / length);
        }
    }
}

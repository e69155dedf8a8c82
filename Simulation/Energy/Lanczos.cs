using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Operators;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Lanczos iteration, which finds the levels of H that a vector holds. It works on H/λ with no identity term. It keeps
/// two vectors of its own, and repeats its steps when an eigenvector is wanted.
/// </summary>
/// <param name="action">H without its identity term.</param>
/// <param name="start">Of length 1. It is not changed.</param>
internal sealed class Lanczos(
    PauliSum hamiltonian,
    PauliOperator action,
    Complex[] start,
    int threads,
    CancellationToken cancellation
)
{
    private readonly double unit = hamiltonian.OneNorm > 0 ? hamiltonian.OneNorm : 1;

    /// <summary>Removes from a vector what rounding has carried out of a subspace that H conserves.</summary>
    public Action<Complex[]>? Confine { get; init; }

    public static double RealDot(Complex[] left, Complex[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += (left[i].Real * right[i].Real) + (left[i].Imaginary * right[i].Imaginary);
        }

        return sum;
    }

    public static void Normalise(Complex[] vector) => Scale(vector, 1 / Math.Sqrt(RealDot(vector, vector)));

    /// <summary>The levels by rising energy, once they are good enough or the steps are used up.</summary>
    /// <param name="resolution">Relative to λ. Closer levels count as one.</param>
    public Level[] Levels(Func<Level[], bool> areGood, double resolution, int mostSteps)
    {
        List<Step> steps = [];
        int nextCheck = 1;
        foreach ((Step step, _) in Iterate())
        {
            steps.Add(step);
            bool isLast = steps.Count == mostSteps || step.Length <= resolution;

            // Solving the tridiagonal matrix is expensive, so it is done each time the steps have grown by a quarter.
            if (isLast || steps.Count >= nextCheck)
            {
                Level[] levels = Solve(steps, resolution);
                if (isLast || areGood(levels))
                {
                    return levels;
                }

                nextCheck = steps.Count + 1 + (steps.Count / 4);
            }
        }

        throw new UnreachableException();
    }

    /// <summary>The start's part on a level, with the length 1.</summary>
    public Complex[] Eigenvector(Level level)
    {
        var sum = new Complex[start.Length];
        foreach ((double coordinate, (_, Complex[] vector)) in level.Coordinates.Zip(Iterate()))
        {
            ComplexVectors.AddScaled(sum, coordinate, vector);
        }

        Normalise(sum);
        return sum;
    }

    private static void Scale(Complex[] vector, double factor)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] *= factor;
        }
    }

    // The older of the two vectors is overwritten with the next.
    private IEnumerable<(Step Step, Complex[] Vector)> Iterate()
    {
        Complex[] current = [.. start];
        var other = new Complex[current.Length];
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            action.AddTo(other, 1 / unit, current, threads, cancellation);
            Confine?.Invoke(other);
            double diagonal = RealDot(current, other);
            ComplexVectors.AddScaled(other, -diagonal, current);
            double length = Math.Sqrt(RealDot(other, other));
            yield return (new Step(diagonal, length), current);

            Scale(other, 1 / length);
            Scale(current, -length);
            (current, other) = (other, current);
        }
    }

    // Rounding makes the iteration find a converged eigenvalue again, and its weight is then shared among the copies.
    private Level[] Solve(List<Step> steps, double resolution)
    {
        int size = steps.Count;
        Matrix<double> tridiagonal = Matrix<double>.Build.DenseOfDiagonalArray([.. steps.Select(s => s.Diagonal)]);
        for (int row = 1; row < size; row++)
        {
            tridiagonal[row, row - 1] = steps[row - 1].Length;
            tridiagonal[row - 1, row] = steps[row - 1].Length;
        }

        Evd<double> solution = tridiagonal.Evd(Symmetricity.Symmetric);
        Matrix<double> vectors = solution.EigenVectors;
        double Value(int index) => solution.EigenValues[index].Real;
        double Weight(int index) => Math.Pow(vectors[0, index], 2);
        Level Joined(List<int> copies) =>
            new(
                hamiltonian.Identity + (unit * Value(copies.MaxBy(Weight))),
                copies.Sum(Weight),
                steps[^1].Length * copies.Min(index => Math.Abs(vectors[size - 1, index])),
                [.. Enumerable.Range(0, size).Select(row => copies.Sum(at => vectors[0, at] * vectors[row, at]))]
            );

        List<List<int>> levels = [];
        foreach (int index in Enumerable.Range(0, size).OrderBy(Value))
        {
            if (levels.Count == 0 || Value(index) - Value(levels[^1][^1]) > resolution)
            {
                levels.Add([]);
            }

            levels[^1].Add(index);
        }

        return [.. levels.Select(Joined)];
    }

    /// <param name="Residual">An eigenvalue lies within this share of λ of the energy.</param>
    /// <param name="Coordinates">Of the start's part on the level, by the iteration's vectors.</param>
    internal sealed record Level(double Energy, double Weight, double Residual, double[] Coordinates);

    private readonly record struct Step(double Diagonal, double Length);
}

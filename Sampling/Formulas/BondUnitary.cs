using MathNet.Numerics.LinearAlgebra;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The exponential of a two-qubit Hamiltonian as Pauli rotations, exact up to a global sign. The 15 Paulis are the
/// planes of six axes, since su(4) = so(6), so a rotation of those axes splits into Givens rotations. See
/// docs/maths.md.
/// </summary>
internal static class BondUnitary
{
    // Axes 0 to 2 are X, Y and Z of the first qubit, and 3 to 5 those of the second.
    private const int Axes = 6;
    private const string Letters = "XYZ";

    public static bool TermsCommute(PauliTerm[] terms) => terms.All(a => terms.All(b => a.Pauli.CommutesWith(b.Pauli)));

    public static int RotationCount(int qubit, PauliTerm[] terms)
    {
        if (TermsCommute(terms))
        {
            return terms.Length;
        }

        return Components(qubit, terms).Sum(axes => axes.Length * (axes.Length - 1) / 2);
    }

    /// <summary>
    /// exp(−i · time · Σ terms), for terms on this qubit and the next, in the order applied. At most three act on both.
    /// </summary>
    public static PauliRotation[] Rotations(int qubit, PauliTerm[] terms, double time)
    {
        if (TermsCommute(terms))
        {
            return ProductFormula.Scale(terms, time);
        }

        // Clears the lower triangle. Only neighbouring axes are turned, so that few planes span both qubits.
        Matrix<double> turn = Exponential(Generator(qubit, terms, time));
        var gates = new Stack<PauliRotation>();
        foreach (int[] axes in Components(qubit, terms))
        {
            for (int column = 0; column < axes.Length - 1; column++)
            {
                for (int row = axes.Length - 1; row > column; row--)
                {
                    int a = axes[row - 1];
                    int b = axes[row];
                    double angle = Math.Atan2(turn[b, axes[column]], turn[a, axes[column]]);
                    TurnRows(turn, a, b, angle, axes);
                    gates.Push(new PauliRotation(Plane(qubit, a, b), Sign(a, b) * angle / 2));
                }
            }
        }

        return [.. gates];
    }

    // The antisymmetric matrix by which the bond turns the six axes.
    private static Matrix<double> Generator(int qubit, PauliTerm[] terms, double time)
    {
        Matrix<double> generator = Matrix<double>.Build.Dense(Axes, Axes);
        foreach (PauliTerm term in terms)
        {
            (int a, int b) = PlaneOf(qubit, term.Pauli);
            generator[b, a] = 2 * time * term.Coefficient * Sign(a, b);
            generator[a, b] = -generator[b, a];
        }

        return generator;
    }

    // A Givens rotation of rows a and b.
    private static void TurnRows(Matrix<double> matrix, int a, int b, double angle, int[] columns)
    {
        (double sin, double cos) = Math.SinCos(angle);
        foreach (int column in columns)
        {
            double first = matrix[a, column];
            double second = matrix[b, column];
            matrix[a, column] = (cos * first) + (sin * second);
            matrix[b, column] = (cos * second) - (sin * first);
        }
    }

    // exp(−iθ · Sign · Plane) turns axis a towards axis b by 2θ, for a < b.
    private static PauliString Plane(int qubit, int a, int b)
    {
        if (a / 3 != b / 3)
        {
            return PauliString.On(qubit, Letters[a]).Times(PauliString.On(qubit + 1, Letters[b - 3]), out _);
        }

        // Two axes of one qubit span the plane of its third letter.
        int third = 3 - (a % 3) - (b % 3);
        return PauliString.On(qubit + (a / 3), Letters[third]);
    }

    // Y turns Z towards X, against the order of the axes.
    private static int Sign(int a, int b) => a / 3 == b / 3 && b - a == 2 ? -1 : 1;

    private static (int A, int B) PlaneOf(int qubit, PauliString pauli)
    {
        int first = Letters.IndexOf(pauli[qubit]);
        int second = Letters.IndexOf(pauli[qubit + 1]);
        if (first >= 0 && second >= 0)
        {
            return (first, 3 + second);
        }

        // A single letter turns the other two axes of its qubit.
        int letter = Math.Max(first, second);
        int offset = first >= 0 ? 0 : 3;
        return (offset + (letter == 0 ? 1 : 0), offset + (letter == 2 ? 1 : 2));
    }

    // Sets of axes that no term's plane joins turn independently.
    private static IEnumerable<int[]> Components(int qubit, PauliTerm[] terms)
    {
        int[] label = [.. Enumerable.Range(0, Axes)];
        foreach ((int a, int b) in terms.Select(term => PlaneOf(qubit, term.Pauli)))
        {
            label.AsSpan().Replace(label[b], label[a]);
        }

        return Enumerable.Range(0, Axes).GroupBy(axis => label[axis], (_, axes) => axes.ToArray());
    }

    // By scaling and squaring. The series is cut below 1e-17 of its first term.
    private static Matrix<double> Exponential(Matrix<double> generator)
    {
        int squarings = Math.Max(0, Math.ILogB(1e-300 + generator.L1Norm()) + 3);
        Matrix<double> scaled = generator * Math.ScaleB(1, -squarings);
        Matrix<double> term = Matrix<double>.Build.DenseIdentity(Axes);
        Matrix<double> total = term;
        for (int k = 1; term.L1Norm() > 1e-17 * scaled.L1Norm(); k++)
        {
            term = term * scaled / k;
            total += term;
        }

        for (int k = 0; k < squarings; k++)
        {
            total *= total;
        }

        return total;
    }
}

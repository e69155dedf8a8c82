using MathNet.Numerics.LinearAlgebra;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The exponential of a two-qubit Hamiltonian as Pauli rotations, exact up to a global sign. The 15 Paulis are the planes
/// of six axes, since su(4) = so(6), so a rotation of those axes splits into Givens rotations. See docs/maths.md.
/// </summary>
internal static class BondUnitary
{
    // Axes 0 to 2 are X, Y and Z of the first qubit, and 3 to 5 those of the second.
    private const int Axes = 6;

    public static bool TermsCommute(PauliTerm[] terms) => terms.All(a => terms.All(b => a.Pauli.CommutesWith(b.Pauli)));

    public static int RotationCount(int qubit, PauliTerm[] terms) =>
        TermsCommute(terms) ? terms.Length : Components(qubit, terms).Sum(axes => axes.Length * (axes.Length - 1) / 2);

    /// <summary>exp(−i · time · Σ terms), for terms on this qubit and the next, in the order applied. At most three act on both.</summary>
    public static PauliRotation[] Rotations(int qubit, PauliTerm[] terms, double time)
    {
        if (TermsCommute(terms))
        {
            return ProductFormula.Scale(terms, time);
        }

        Matrix<double> turn = Matrix<double>.Build.Dense(Axes, Axes);
        foreach (PauliTerm term in terms)
        {
            (int a, int b) = PlaneOf(qubit, term.Pauli);
            turn[b, a] = 2 * time * term.Coefficient * Sign(a, b);
            turn[a, b] = -turn[b, a];
        }

        // Clears the lower triangle. Only neighbouring axes are turned, so that few planes span both qubits.
        turn = Exponential(turn);
        var gates = new Stack<PauliRotation>();
        foreach (int[] axes in Components(qubit, terms))
        {
            for (int column = 0; column < axes.Length - 1; column++)
            {
                for (int row = axes.Length - 1; row > column; row--)
                {
                    (int a, int b) = (axes[row - 1], axes[row]);
                    double angle = Math.Atan2(turn[b, axes[column]], turn[a, axes[column]]);
                    (double sin, double cos) = Math.SinCos(angle);
                    foreach (int c in axes)
                    {
                        (turn[a, c], turn[b, c]) = (
                            (cos * turn[a, c]) + (sin * turn[b, c]),
                            (cos * turn[b, c]) - (sin * turn[a, c])
                        );
                    }

                    gates.Push(new PauliRotation(Plane(qubit, a, b), Sign(a, b) * angle / 2));
                }
            }
        }

        return [.. gates];
    }

    // exp(−iθ · Sign · Plane) turns axis a towards axis b by 2θ, for a < b.
    private static PauliString Plane(int qubit, int a, int b) =>
        a / 3 == b / 3
            ? PauliString.On(qubit + (a / 3), "XYZ"[3 - (a % 3) - (b % 3)])
            : PauliString.On(qubit, "XYZ"[a]).Times(PauliString.On(qubit + 1, "XYZ"[b - 3]), out _);

    private static int Sign(int a, int b) => a / 3 == b / 3 && b - a == 2 ? -1 : 1;

    private static (int A, int B) PlaneOf(int qubit, PauliString pauli) =>
        ("XYZ".IndexOf(pauli[qubit]), "XYZ".IndexOf(pauli[qubit + 1])) switch
        {
            (int first, -1) => (first == 0 ? 1 : 0, first == 2 ? 1 : 2),
            (-1, int second) => (second == 0 ? 4 : 3, second == 2 ? 4 : 5),
            (int first, int second) => (first, 3 + second),
        };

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
        Matrix<double> scaled = generator * Math.ScaleB(1, -squarings),
            term = Matrix<double>.Build.DenseIdentity(Axes),
            total = term;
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

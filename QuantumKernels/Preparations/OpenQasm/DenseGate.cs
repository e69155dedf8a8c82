using MathNet.Numerics.LinearAlgebra;
using TrotterLcu.Sampling;
using BitOperations = System.Numerics.BitOperations;
using Complex = System.Numerics.Complex;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>Gates on a few qubits that are known by their matrix. The k-th qubit is bit k of an index.</summary>
internal static class DenseGate
{
    private const int MostQubits = 4;
    private const double Rounding = 1e-14;
    private const double EigenvalueTolerance = 1e-11;

    // Lets a matrix be printed with eight decimals, as NumPy does.
    private const double PrintedTolerance = 1e-7;
    private const int MostDirections = 32;

    /// <summary>The principal power: each eigenvalue's phase is taken in (−π, π], and multiplied.</summary>
    public static List<Operation> Power(List<Operation> operations, double power, Execution execution)
    {
        int[] qubits = [.. operations.SelectMany(operation => operation.Qubits).Distinct()];
        RequireSmall(qubits, "a fractional power");
        Matrix<Complex> unitary = Matrix<Complex>.Build.DenseIdentity(1 << qubits.Length);
        foreach (Operation operation in operations)
        {
            execution.Step(unitary.RowCount * unitary.RowCount);
            unitary = MatrixOf(operation, qubits) * unitary;
        }

        Matrix<Complex> vectors = Eigenvectors(unitary);
        Vector<Complex> eigenvalues = (vectors.ConjugateTranspose() * unitary * vectors).Diagonal();
        Vector<Complex> raised = eigenvalues.Map(value =>
        {
            double phase = value.Phase < -Math.PI + EigenvalueTolerance ? Math.PI : value.Phase;
            return Complex.FromPolarCoordinates(1, power * phase);
        });
        return Synthesize(
            vectors * Matrix<Complex>.Build.DenseOfDiagonalVector(raised) * vectors.ConjugateTranspose(),
            qubits
        );
    }

    public static List<Operation> FromRows(Complex[][] rows, int[] qubits)
    {
        RequireSmall(qubits, "a matrix");
        int size = 1 << qubits.Length;
        InputException.ThrowUnless(
            rows.Length == size && rows.All(row => row.Length == size),
            $"the matrix must have {size} rows and columns for these qubits."
        );
        Matrix<Complex> matrix = Matrix<Complex>.Build.DenseOfRowArrays(rows);
        double defect = (
            (matrix.ConjugateTranspose() * matrix) - Matrix<Complex>.Build.DenseIdentity(size)
        ).FrobeniusNorm();
        InputException.ThrowUnless(
            defect <= PrintedTolerance * size,
            $"the matrix misses being unitary by {defect:G3}."
        );
        return Synthesize(matrix, qubits);
    }

    private static void RequireSmall(int[] qubits, string what) =>
        InputException.ThrowUnless(
            qubits.Length <= MostQubits,
            $"{what} may act on at most {MostQubits} qubits, apart from those of ctrl @, but this has {qubits.Length}."
        );

    /// <summary>
    /// Orthonormal even where eigenvalues repeat. They are those of the Hermitian part of e^(iα) U, unless two
    /// different eigenvalues of U fall together there, and then another α is tried.
    /// </summary>
    private static Matrix<Complex> Eigenvectors(Matrix<Complex> unitary)
    {
        for (int alpha = 1; alpha <= MostDirections; alpha++)
        {
            Matrix<Complex> turned = unitary * Complex.FromPolarCoordinates(1, alpha);
            Matrix<Complex> vectors = (turned + turned.ConjugateTranspose()).Evd(Symmetricity.Hermitian).EigenVectors;
            Matrix<Complex> diagonal = Matrix<Complex>.Build.DenseOfDiagonalVector(
                (vectors.ConjugateTranspose() * unitary * vectors).Diagonal()
            );
            if (((vectors * diagonal * vectors.ConjugateTranspose()) - unitary).FrobeniusNorm() < EigenvalueTolerance)
            {
                return vectors;
            }
        }

        throw new InputException(
            "the gate's eigenvectors could not be found accurately, so it has no fractional power."
        );
    }

    private static Matrix<Complex> MatrixOf(Operation operation, int[] qubits)
    {
        int Mask(int[] some) => some.Sum(qubit => 1 << Array.IndexOf(qubits, qubit));
        int controls = Mask(operation.Controls);
        int targets = Mask(operation.Targets);
        Complex[,] small = MatrixOf(operation.Name, operation.Angle);
        int Local(int index) =>
            operation.Targets.Index().Sum(target => (index & Mask([target.Item])) == 0 ? 0 : 1 << target.Index);

        Complex Entry(int row, int column)
        {
            if ((column & controls) != controls)
            {
                return row == column ? 1 : 0;
            }

            return (row & ~targets) == (column & ~targets) ? small[Local(row), Local(column)] : 0;
        }

        Matrix<Complex> matrix = Matrix<Complex>.Build.Dense(1 << qubits.Length, 1 << qubits.Length, Entry);
        return operation.IsInverse ? matrix.ConjugateTranspose() : matrix;
    }

    private static Complex[,] MatrixOf(string name, double angle)
    {
        Complex i = Complex.ImaginaryOne;
        Complex Cis(double phase) => Complex.FromPolarCoordinates(1, phase);
        Complex[,] Rows(Complex a, Complex b, Complex c, Complex d) =>
            new[,]
            {
                { a, b },
                { c, d },
            };
        (double sin, double cos) = Math.SinCos(angle / 2);
        double root = Math.Sqrt(0.5);
        return name switch
        {
            "x" => Rows(0, 1, 1, 0),
            "y" => Rows(0, -i, i, 0),
            "z" => Rows(1, 0, 0, -1),
            "h" => Rows(root, root, root, -root),
            "s" => Rows(1, 0, 0, i),
            "t" => Rows(1, 0, 0, Cis(Math.PI / 4)),
            "p" => Rows(1, 0, 0, Cis(angle)),
            "sx" => Rows((1 + i) / 2, (1 - i) / 2, (1 - i) / 2, (1 + i) / 2),
            "rx" => Rows(cos, -i * sin, -i * sin, cos),
            "ry" => Rows(cos, -sin, sin, cos),
            "rz" => Rows(Cis(-angle / 2), 0, 0, Cis(angle / 2)),
            "gphase" => new[,]
            {
                { Cis(angle) },
            },
            "swap" => new Complex[,]
            {
                { 1, 0, 0, 0 },
                { 0, 0, 1, 0 },
                { 0, 1, 0, 0 },
                { 0, 0, 0, 1 },
            },
            _ => throw new ArgumentException($"'{name}' is not an elementary gate.", nameof(name)),
        };
    }

    /// <summary>
    /// Makes the matrix diagonal by rotations of two rows. Neighbours in Gray order differ in one bit, so each of these
    /// is a gate on one qubit that all the others control.
    /// </summary>
    private static List<Operation> Synthesize(Matrix<Complex> matrix, int[] qubits)
    {
        static int Gray(int k) => k ^ (k >> 1);
        (int, bool)[] Conditions(int index, int exceptMask) =>
            [
                .. qubits
                    .Index()
                    .Where(q => (1 << q.Index) != exceptMask)
                    .Select(q => (q.Item, (index & (1 << q.Index)) != 0)),
            ];

        List<Operation> undoing = [];
        for (int column = 0; column < matrix.RowCount; column++)
        {
            for (int row = matrix.RowCount - 1; row > column; row--)
            {
                (int kept, int cleared) = (Gray(row - 1), Gray(row));
                (Complex a, Complex b) = (matrix[kept, Gray(column)], matrix[cleared, Gray(column)]);
                if (b.Magnitude < Rounding)
                {
                    continue;
                }

                ClearRow(matrix, kept, cleared, a, b);
                int target = qubits[BitOperations.Log2((uint)(kept ^ cleared))];
                Operation[] rotation =
                    kept < cleared
                        ? Rotation(a, b, target)
                        : Rotation(Complex.Conjugate(a), -Complex.Conjugate(b), target);
                undoing.AddRange(Operation.Controlled(Operation.Inverse(rotation), Conditions(kept, kept ^ cleared)));
            }
        }

        for (int index = 0; index < matrix.RowCount; index++)
        {
            double phase = matrix[index, index].Phase;
            if (Math.Abs(phase) > Rounding)
            {
                undoing.AddRange(Operation.Controlled([new Operation("gphase", [], -phase)], Conditions(index, 0)));
            }
        }

        return Operation.Inverse(undoing);
    }

    /// <summary>Rotates two rows so that a column's entries a and b in them become a positive number and 0.</summary>
    private static void ClearRow(Matrix<Complex> matrix, int kept, int cleared, Complex a, Complex b)
    {
        double length = double.Hypot(a.Magnitude, b.Magnitude);
        (Vector<Complex> first, Vector<Complex> second) = (matrix.Row(kept) / length, matrix.Row(cleared) / length);
        matrix.SetRow(kept, (first * Complex.Conjugate(a)) + (second * Complex.Conjugate(b)));
        matrix.SetRow(cleared, (second * a) - (first * b));
    }

    /// <summary>The gate of determinant 1 that takes |0⟩ to a|0⟩ + b|1⟩, normalised.</summary>
    private static Operation[] Rotation(Complex a, Complex b, int qubit) =>
        [
            new("rz", [qubit], -a.Phase - b.Phase),
            new("ry", [qubit], 2 * Math.Atan2(b.Magnitude, a.Magnitude)),
            new("rz", [qubit], b.Phase - a.Phase),
        ];
}

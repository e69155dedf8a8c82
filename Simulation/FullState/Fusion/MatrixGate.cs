using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Any rotations that mix two or four amplitudes. An entry holds each factor as a <see cref="Triple{TSimd, TVector}"/>:
/// a row of the matrix for each block that is written, or else those of a
/// <see cref="SymmetricUpdate{TSimd, TVector}"/>.
/// </summary>
internal sealed unsafe class MatrixGate : FusedGate
{
    public const int SymmetricFactors = 10;

    private const int VectorsPerFactor = 3;

    // Every XOR of the flips, with those that change the block first.
    private readonly ulong[] reached;
    private readonly Factor[] lastFirst;
    private readonly int rows;
    private readonly bool isSymmetric;

    public MatrixGate(IReadOnlyList<MaskedRotation> rotations, Kernels kernels)
        : base(rotations, kernels)
    {
        Debug.Assert(Flips.Length == 1 || Flips.All(BitOperations.IsPow2), "Four amplitudes lie on a pair of bits.");
        reached = Flips is [ulong first, ulong second] ? [0, first, second, first ^ second] : [0, Flips[0]];
        lastFirst = [.. rotations.Reverse().Select(rotation => Factor.Of(rotation, reached))];
        rows = 1 << BlockFlips.Rank;

        // The phase of a small element would be mostly rounding.
        Complex corner = RowsAt(0)[0];
        if (corner.Magnitude > 0.5)
        {
            Phase = corner / corner.Magnitude;
        }

        isSymmetric = rows == 4 && Enumerable.Range(0, IsIdentity.Length).All(IsSymmetric);
        int factors = isSymmetric ? SymmetricFactors : rows * reached.Length;
        Tabulate(factors * VectorsPerFactor, WriteLane);
    }

    protected override GateLoop Loop<TSimd, TVector, TReach>() =>
        (Flips.Length, rows) switch
        {
            (1, _) => &GateSweep.Run<PairUpdate<TSimd, TVector, TReach, TwoByTwoMix<TSimd, TVector, TReach>>>,
            (_, 1) => &GateSweep.Run<FourByFourUpdate<TSimd, TVector, No, No>>,
            (_, 2) => &GateSweep.Run<FourByFourUpdate<TSimd, TVector, Yes, No>>,
            _ when isSymmetric => &GateSweep.Run<SymmetricUpdate<TSimd, TVector>>,
            _ => &GateSweep.Run<FourByFourUpdate<TSimd, TVector, Yes, Yes>>,
        };

    /// <summary>The factors of a symmetric update, from the rows of its matrix.</summary>
    private static Complex[] WithSumsShared(Complex[] matrix)
    {
        Complex At(int row, int column) => matrix[(4 * row) + column];
        return
        [
            At(0, 1),
            At(2, 3),
            At(0, 0) - At(0, 1),
            At(1, 1) - At(0, 1),
            At(2, 2) - At(2, 3),
            At(3, 3) - At(2, 3),
            At(0, 2),
            At(1, 3),
            At(0, 3),
            At(1, 2),
        ];
    }

    private static bool IsNegligible(Complex value, double size) =>
        Math.Abs(value.Real) + Math.Abs(value.Imaginary) < size;

    private bool IsSymmetric(int entry)
    {
        // Each rotation adds its rounding to the difference of two elements that are equal.
        double rounding = Rounding * Math.Sqrt(lastFirst.Length);
        for (uint lane = 0; lane < Lanes; lane++)
        {
            Complex[] matrix = RowsAt(FirstIndex(entry) | lane);
            for (int k = 0; k < matrix.Length; k++)
            {
                (int row, int column) = Math.DivRem(k, rows);
                if (!IsNegligible(matrix[k] - matrix[(column * rows) + row], rounding))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool WriteLane(ulong index, Span<double> values)
    {
        Complex[] matrix = RowsAt(index);
        bool isIdentity = true;
        for (int k = 0; k < matrix.Length; k++)
        {
            (int row, int column) = Math.DivRem(k, reached.Length);
            isIdentity &= IsNegligible(row == column ? matrix[k] - 1 : matrix[k], Rounding);
        }

        foreach (Complex factor in isSymmetric ? WithSumsShared(matrix) : matrix)
        {
            values[0] = factor.Real;
            values[1] = -factor.Real - factor.Imaginary;
            values[2] = factor.Imaginary - factor.Real;
            values = values[VectorsPerFactor..];
        }

        return isIdentity;
    }

    /// <summary>Element (j, k) is ⟨index ^ reached[j]|U|index ^ reached[k]⟩, without the global phase.</summary>
    private Complex[] RowsAt(ulong index)
    {
        var matrix = new Complex[rows * reached.Length];
        for (int j = 0; j < rows; j++)
        {
            Span<Complex> row = matrix.AsSpan(j * reached.Length, reached.Length);
            row[j] = Complex.Conjugate(Phase);
            foreach (Factor factor in lastFirst)
            {
                for (int k = 0; k < row.Length; k++)
                {
                    int partner = k ^ factor.Flip;
                    if (partner >= k)
                    {
                        Complex own = row[k];
                        Complex other = row[partner];
                        row[k] = factor.Mix(own, other, index ^ reached[k]);
                        row[partner] = factor.Mix(other, own, index ^ reached[partner]);
                    }
                }
            }
        }

        return matrix;
    }

    /// <summary>A rotation as Keep + Weight · X^reached[Flip] Z^Z.</summary>
    private readonly record struct Factor(int Flip, ulong Z, double Keep, Complex Weight)
    {
        public static Factor Of(MaskedRotation rotation, ulong[] reached)
        {
            (MaskedPauli pauli, double angle) = rotation;
            Complex weight = -Complex.ImaginaryOne * Math.Sin(angle) * pauli.Factor();
            return new Factor(Array.IndexOf(reached, pauli.X), pauli.Z, Math.Cos(angle), weight);
        }

        [MethodImpl(Jit.Inline)]
        public Complex Mix(Complex own, Complex partner, ulong column) =>
            (own * Keep) + (partner * Weight * Bits.Sign(column & Z));
    }
}

using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Any rotations that mix two or four amplitudes. For each block that it writes and each amplitude that it reads, an
/// entry holds the lanes' factors as a <see cref="Triple{TSimd, TVector}"/>.
/// </summary>
internal sealed unsafe class MatrixGate : FusedGate
{
    private const int VectorsPerFactor = 3;

    private readonly bool isSymmetric;

    public MatrixGate(IReadOnlyList<MaskedRotation> rotations, Kernels kernels)
        : base(rotations, kernels)
    {
        Debug.Assert(
            Flips.Length == 2 || BitOperations.PopCount(Flips[3]) == 2,
            "Four amplitudes lie on a pair of bits."
        );
        Factor[] lastFirst = [.. rotations.Reverse().Select(rotation => Factor.Of(rotation, Flips))];
        Span<Complex> row = stackalloc Complex[Flips.Length];
        FindRow(lastFirst, 0, row);

        // The phase of a small element would be mostly rounding.
        if (row[0].Magnitude > 0.5)
        {
            Phase = row[0] / row[0].Magnitude;
        }

        double[] table = Tabulate(lastFirst);
        isSymmetric = Blocks == 4 && IsSymmetric(table);
        Keep(table);
    }

    public override GateLoop Loop<TSimd, TVector>()
    {
        bool shuffles = Block<TSimd, TVector>.LaneBitsOf(Flips[1]) != 0;
        return (Flips.Length, Blocks) switch
        {
            (2, 1) => &GateSweep.Run<TwoByTwoUpdate<TSimd, TVector, No, Yes>>,
            (2, _) when shuffles => &GateSweep.Run<TwoByTwoUpdate<TSimd, TVector, Yes, Yes>>,
            (2, _) => &GateSweep.Run<TwoByTwoUpdate<TSimd, TVector, Yes, No>>,
            (_, 1) => &GateSweep.Run<FourByFourUpdate<TSimd, TVector, No, No>>,
            (_, 2) => &GateSweep.Run<FourByFourUpdate<TSimd, TVector, Yes, No>>,
            _ when isSymmetric => &GateSweep.Run<SymmetricUpdate<TSimd, TVector>>,
            _ => &GateSweep.Run<FourByFourUpdate<TSimd, TVector, Yes, Yes>>,
        };
    }

    [MethodImpl(Jit.Hot)]
    private double[] Tabulate(Factor[] lastFirst)
    {
        int inputs = Flips.Length;
        int factorLength = VectorsPerFactor * Lanes;
        double[] table = NewTable(Blocks * inputs * VectorsPerFactor);
        Span<Complex> row = stackalloc Complex[inputs];
        for (int entry = 0; entry < IsIdentity.Length; entry++)
        {
            ulong firstIndex = FirstIndex(entry);
            bool isIdentity = true;
            for (int output = 0; output < Blocks; output++)
            {
                Span<double> cells = table.AsSpan(((entry * Blocks) + output) * inputs * factorLength);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    FindRow(lastFirst, (firstIndex | (uint)lane) ^ Flips[output], row);
                    for (int input = 0; input < inputs; input++)
                    {
                        Complex value = row[input ^ output] * Complex.Conjugate(Phase);
                        Write(cells[((input * factorLength) + lane)..], value);
                        Complex change = input == output ? value - 1 : value;
                        isIdentity &= Math.Abs(change.Real) + Math.Abs(change.Imaginary) < Rounding;
                    }
                }
            }

            IsIdentity[entry] = isIdentity;
        }

        return table;
    }

    /// <summary>For a gate with a block for each of the amplitudes that it mixes.</summary>
    private bool IsSymmetric(double[] table)
    {
        int factorLength = VectorsPerFactor * Lanes;
        for (int factor = 0; factor < table.Length / factorLength; factor++)
        {
            int row = factor / Blocks % Blocks;
            int column = factor % Blocks;
            int transposed = factor + ((column - row) * (Blocks - 1));
            for (int k = 0; k < factorLength; k++)
            {
                if (Math.Abs(table[(factor * factorLength) + k] - table[(transposed * factorLength) + k]) >= Rounding)
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private void Write(Span<double> cells, Complex value)
    {
        cells[0] = value.Real;
        cells[Lanes] = -value.Real - value.Imaginary;
        cells[2 * Lanes] = value.Imaginary - value.Real;
    }

    /// <summary>row[k] becomes ⟨index|U|index ^ Flips[k]⟩.</summary>
    [MethodImpl(Jit.Hot)]
    private void FindRow(Factor[] lastFirst, ulong index, Span<Complex> row)
    {
        row.Clear();
        row[0] = 1;
        foreach (Factor factor in lastFirst)
        {
            for (int k = 0; k < row.Length; k++)
            {
                int partner = k ^ factor.Flip;
                if (partner >= k)
                {
                    Complex own = row[k];
                    Complex other = row[partner];
                    row[k] = factor.Mix(own, other, index ^ Flips[k]);
                    row[partner] = factor.Mix(other, own, index ^ Flips[partner]);
                }
            }
        }
    }

    /// <summary>A rotation as Keep + Weight · X^Flips[Flip] Z^Z.</summary>
    private readonly record struct Factor(int Flip, ulong Z, double Keep, Complex Weight)
    {
        public static Factor Of(MaskedRotation rotation, ulong[] flips)
        {
            (MaskedPauli pauli, double angle) = rotation;
            Complex weight = -Complex.ImaginaryOne * Math.Sin(angle) * pauli.Factor();
            return new Factor(Array.IndexOf(flips, pauli.X), pauli.Z, Math.Cos(angle), weight);
        }

        [MethodImpl(Jit.Inline)]
        public Complex Mix(Complex own, Complex partner, ulong column) =>
            (own * Keep) + (partner * Weight * Bits.Sign(column & Z));
    }
}

using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The product of a <see cref="RotationGroup"/> as a table: amplitude i becomes a combination of the amplitudes
/// i ^ Flips[k]. The factors depend on the lane, and on the block only through a few parities, which choose an entry.
/// </summary>
internal sealed unsafe class FusedGate
{
    /// <summary>A cursor holds a block in this many low bits, and an entry above them.</summary>
    public const int EntryShift = 48;

    // Factors this close to the identity's differ from it by no more than the rounding in their own products.
    private const double Rounding = 1e-15;
    private const int Alignment = 64;

    private readonly ulong[] parities;
    private readonly double[] storage;

    public FusedGate(IReadOnlyList<PauliRotation> rotations, int laneBits)
    {
        var flips = new BitSpace(rotations.Select(rotation => rotation.Pauli.XMask));
        Debug.Assert(flips.Rank <= 2);
        Flips = flips.Rank switch
        {
            0 => [0],
            1 => [0, flips.Basis[0]],
            _ => [0, flips.Basis[1], flips.Basis[0], flips.Basis[0] ^ flips.Basis[1]],
        };
        BlockFlips = new BitSpace(flips.Basis.Select(flip => flip >> laneBits));
        Outputs = 1 << BlockFlips.Rank;

        // Blocks are visited with the flips' pivot bits clear, so those bits need no entries.
        parities =
        [
            .. new BitSpace(
                rotations.Select(rotation => (rotation.Pauli.ZMask >> laneBits) & ~BlockFlips.Pivots)
            ).Basis,
        ];
        IsIdentity = new bool[1 << parities.Length];
        int doubles = (IsIdentity.Length * Outputs * Inputs * 3) << laneBits;
        storage = GC.AllocateArray<double>(doubles + (Alignment / sizeof(double)), pinned: true);
        Factor[] factors = [.. rotations.Reverse().Select(rotation => Factor.Of(rotation, Flips))];

        // Without the phase of |0…0⟩, a gate that conserves spin or particle number leaves many blocks as they are.
        Span<Complex> row = stackalloc Complex[Inputs];
        FindRow(factors, 0, row);
        Phase = row[0].Magnitude > 0.5 ? row[0] / row[0].Magnitude : Complex.One;
        Tabulate(factors, laneBits);
    }

    /// <summary>Every XOR of the rotations' flip masks, those that change the block first.</summary>
    public ulong[] Flips { get; }

    public BitSpace BlockFlips { get; }

    /// <summary>How many amplitudes mix: 1, 2 or 4.</summary>
    public int Inputs => Flips.Length;

    /// <summary>How many blocks they lie in.</summary>
    public int Outputs { get; }

    /// <summary>The global phase that the table leaves out.</summary>
    public Complex Phase { get; }

    /// <summary>For each entry, whether it changes nothing.</summary>
    public bool[] IsIdentity { get; }

    /// <summary>
    /// For each entry, output and input, the factors A + iB of the lanes as three vectors: A, −(A + B) and B − A.
    /// Valid while the gate is alive.
    /// </summary>
    public double* Table =>
        (double*)(
            ((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage)) + Alignment - 1) & -Alignment
        );

    /// <summary>The block from which this one is updated, with its entry. The cursor of a XOR is the XOR of the cursors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Cursor(ulong block)
    {
        block = BlockFlips.Reduce(block);
        ulong cursor = block;
        for (int k = 0; k < parities.Length; k++)
        {
            cursor |= (ulong.PopCount(block & parities[k]) & 1) << (EntryShift + k);
        }

        return cursor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(Factor[] factors, int laneBits)
    {
        int lanes = 1 << laneBits;
        Span<Complex> row = stackalloc Complex[Inputs];
        double* cells = Table;
        for (int entry = 0; entry < IsIdentity.Length; entry++)
        {
            ulong block = 0;
            for (int k = 0; k < parities.Length; k++)
            {
                block |= ((entry >> k) & 1) == 0 ? 0 : BitSpace.Pivot(parities[k]);
            }

            IsIdentity[entry] = true;
            for (int output = 0; output < Outputs; output++, cells += 3 * lanes * Inputs)
            {
                for (int lane = 0; lane < lanes; lane++)
                {
                    FindRow(factors, ((block << laneBits) | (uint)lane) ^ Flips[output], row);
                    for (int input = 0; input < Inputs; input++)
                    {
                        Complex value = row[input ^ output] * Complex.Conjugate(Phase);
                        double* cell = cells + (3 * lanes * input) + lane;
                        (cell[0], cell[lanes], cell[2 * lanes]) = (
                            value.Real,
                            -value.Real - value.Imaginary,
                            value.Imaginary - value.Real
                        );
                        IsIdentity[entry] &=
                            Math.Abs(value.Real - (input == output ? 1 : 0)) + Math.Abs(value.Imaginary) < Rounding;
                    }
                }
            }
        }
    }

    /// <summary>row[k] becomes ⟨index|U|index ^ Flips[k]⟩, from U's factors with the last applied first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRow(Factor[] factors, ulong index, Span<Complex> row)
    {
        row.Clear();
        row[0] = 1;
        foreach (Factor factor in factors)
        {
            for (int k = 0; k < row.Length; k++)
            {
                int partner = k ^ factor.Flip;
                if (partner >= k)
                {
                    (row[k], row[partner]) = (
                        factor.Mix(row[k], row[partner], index ^ Flips[k]),
                        factor.Mix(row[partner], row[k], index ^ Flips[partner])
                    );
                }
            }
        }
    }

    /// <summary>A rotation as Keep + Weight · X^Flips[Flip] Z^Z.</summary>
    private readonly record struct Factor(int Flip, ulong Z, double Keep, Complex Weight)
    {
        public static Factor Of(PauliRotation rotation, ulong[] flips) =>
            new(
                Array.IndexOf(flips, rotation.Pauli.XMask),
                rotation.Pauli.ZMask,
                Math.Cos(rotation.Angle),
                PauliPhase.Of(rotation.Pauli, power: 3) * Math.Sin(rotation.Angle)
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complex Mix(Complex own, Complex partner, ulong column) =>
            (own * Keep) + (partner * Weight * (1 - (2 * (BitOperations.PopCount(column & Z) & 1))));
    }
}

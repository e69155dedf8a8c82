using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The product of a <see cref="RotationGroup"/> as a table: amplitude i becomes a combination of the amplitudes
/// i ^ Flips[k]. The factors depend on the lane, and on the block only through a few parities, which choose an entry.
/// </summary>
internal abstract unsafe class FusedGate
{
    /// <summary>A cursor holds a block in this many low bits, and an entry above them.</summary>
    public const int EntryShift = 48;

    public const ulong BlockMask = (1UL << EntryShift) - 1;

    /// <summary>Factors this close to the identity's differ from it by no more than their own rounding.</summary>
    protected const double Rounding = 1e-15;

    private readonly Kernels kernels;
    private AlignedBuffer? table;

    protected FusedGate(IReadOnlyList<MaskedRotation> rotations, Kernels kernels)
    {
        var flips = new BitSpace(rotations.Select(rotation => rotation.Pauli.X));
        Flips = flips.Rank switch
        {
            0 => [0],
            1 => [0, flips.Basis[0]],
            _ => [0, flips.Basis[1], flips.Basis[0], flips.Basis[0] ^ flips.Basis[1]],
        };
        this.kernels = kernels;
        BlockFlips = new BitSpace(flips.Basis.Select(flip => flip >> LaneBits));
        Signs = new BitSpace(rotations.Select(rotation => BlockSigns(rotation.Pauli)));
        IsIdentity = new bool[1 << Signs.Rank];
    }

    /// <summary>
    /// Every XOR of the rotations' flip masks, those that change the block first. There are 1, 2 or 4. A
    /// <see cref="TangentGate"/> lists its rotations' own flips instead.
    /// </summary>
    public ulong[] Flips { get; protected init; }

    /// <summary>The flips as they change the index of a block.</summary>
    public BitSpace BlockFlips { get; }

    /// <summary>How many blocks the amplitudes that mix lie in: 1, 2, 4 or 8.</summary>
    public int Blocks => 1 << BlockFlips.Rank;

    /// <summary>
    /// The global factor that the table leaves out. Without the phase of index 0, a gate that conserves spin or
    /// particle number leaves many blocks as they are.
    /// </summary>
    public Complex Phase { get; protected init; } = Complex.One;

    /// <summary>For each entry, whether it changes nothing.</summary>
    public bool[] IsIdentity { get; }

    /// <summary>The entries in order, each a few vectors long. Valid while the gate is alive.</summary>
    public void* Table => table!.Pointer;

    /// <summary>How many vectors an entry has.</summary>
    public int VectorsPerEntry { get; private set; }

    protected int LaneBits => kernels.LaneBits;

    protected int Lanes => kernels.Lanes;

    /// <summary>The masks of a block's index whose parities are the bits of its entry.</summary>
    protected BitSpace Signs { get; }

    /// <summary>
    /// The gate of the cheapest kind that can hold the product of the rotations, the first applied first.
    /// </summary>
    public static FusedGate Of(IReadOnlyList<MaskedRotation> rotations, Kernels kernels)
    {
        CommutingGate? commuting = CommutingGate.CanHold(rotations) ? new CommutingGate(rotations, kernels) : null;
        return commuting is { IsSlowerThanMatrix: false } ? commuting : new MatrixGate(rotations, kernels);
    }

    /// <summary>
    /// The block from which this one is updated, with its entry. The cursor of a XOR is the XOR of the cursors.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ulong Cursor(ulong block)
    {
        block = BlockFlips.Reduce(block);
        return block | (Signs.Parities(block) << EntryShift);
    }

    /// <summary>The loop that applies this gate to the tile that holds a given block.</summary>
    public abstract GateLoop Loop<TSimd, TVector>()
        where TSimd : struct, ISimd<TVector>
        where TVector : unmanaged;

    /// <summary>
    /// Blocks are visited with the flips' pivot bits clear, so the signs from those bits need no entries.
    /// </summary>
    protected ulong BlockSigns(MaskedPauli pauli) => (pauli.Z >> LaneBits) & ~BlockFlips.Pivots;

    /// <summary>The index of an amplitude in lane 0 of a block that has this entry.</summary>
    protected ulong FirstIndex(int entry) => Bits.Scatter((ulong)entry, Signs.Pivots) << LaneBits;

    /// <summary>Room to work out a table in double precision.</summary>
    protected double[] NewTable(int vectorsPerEntry) => new double[IsIdentity.Length * vectorsPerEntry * Lanes];

    /// <summary>Rounds the table to the kernels' precision, and keeps it.</summary>
    protected void Keep(double[] values)
    {
        int vectors = values.Length / Lanes;
        VectorsPerEntry = vectors / IsIdentity.Length;
        table = new AlignedBuffer(vectors * kernels.Width / (8 * sizeof(double)));
        kernels.Write(values, Table);
    }
}

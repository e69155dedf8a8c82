using System.Numerics;
using System.Runtime.Intrinsics;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The product of some rotations as a table: an amplitude becomes a combination of those that the flips lead to. The
/// factors depend on the lane, and on the block only through a few parities, which choose an entry.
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
        this.kernels = kernels;
        Flips = [.. new BitSpace(rotations.Select(rotation => rotation.Pauli.X)).Basis.Reverse()];
        BlockFlips = new BitSpace(Flips.Select(flip => flip >> LaneBits));
        Signs = new BitSpace(rotations.Select(rotation => BlockSigns(rotation.Pauli)));
        IsIdentity = new bool[1 << Signs.Rank];
    }

    /// <summary>Writes one number of each vector of an entry, and says whether they change nothing.</summary>
    /// <param name="index">An amplitude in that lane of a block that has the entry.</param>
    protected delegate bool LaneWriter(ulong index, Span<double> values);

    /// <summary>Flips from which XOR forms all that the gate makes, in the order that its update takes them.</summary>
    public ulong[] Flips { get; protected init; }

    /// <summary>The flips as they change the index of a block.</summary>
    public BitSpace BlockFlips { get; }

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
    /// The block from which this one is updated, with its entry. The cursor of a XOR is the XOR of the cursors.
    /// </summary>
    public ulong Cursor(ulong block)
    {
        block = BlockFlips.Reduce(block);
        return block | (Signs.Parities(block) << EntryShift);
    }

    /// <summary>The loop that applies this gate to the tile that holds a given block.</summary>
    public GateLoop Loop() => kernels.IsSingle ? LoopIn<float>() : LoopIn<double>();

    /// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
    /// <typeparam name="TVector">A vector of real numbers.</typeparam>
    /// <typeparam name="TReach">Where the first flip leads, if there is one.</typeparam>
    protected abstract GateLoop Loop<TSimd, TVector, TReach>()
        where TSimd : struct, ISimd<TVector>
        where TVector : unmanaged
        where TReach : struct, IReach;

    protected bool ChangesLane(ulong flip) => flip % (ulong)Lanes != 0;

    protected bool ChangesBlock(ulong flip) => flip >> LaneBits != 0;

    /// <summary>
    /// Blocks are visited with the flips' pivot bits clear, so the signs from those bits need no entries.
    /// </summary>
    protected ulong BlockSigns(MaskedPauli pauli) => (pauli.Z >> LaneBits) & ~BlockFlips.Pivots;

    /// <summary>The index of an amplitude in lane 0 of a block that has this entry.</summary>
    protected ulong FirstIndex(int entry) => Bits.Scatter((ulong)entry, Signs.Pivots) << LaneBits;

    /// <summary>Works the table out in double precision, and keeps it in that of the kernels.</summary>
    protected void Tabulate(int vectorsPerEntry, LaneWriter write)
    {
        VectorsPerEntry = vectorsPerEntry;
        double[] cells = new double[IsIdentity.Length * vectorsPerEntry * Lanes];
        Span<double> values = stackalloc double[vectorsPerEntry];
        for (int entry = 0; entry < IsIdentity.Length; entry++)
        {
            ulong firstIndex = FirstIndex(entry);
            bool isIdentity = true;
            for (int lane = 0; lane < Lanes; lane++)
            {
                isIdentity &= write(firstIndex | (uint)lane, values);
                for (int k = 0; k < vectorsPerEntry; k++)
                {
                    cells[(((entry * vectorsPerEntry) + k) * Lanes) + lane] = values[k];
                }
            }

            IsIdentity[entry] = isIdentity;
        }

        table = new AlignedBuffer(cells.Length / Lanes * kernels.Width / (8 * sizeof(double)));
        kernels.Write(cells, Table);
    }

    private GateLoop LoopIn<T>()
        where T : unmanaged =>
        kernels.Width switch
        {
            512 => LoopOf<Simd512<T>, Vector512<T>>(),
            256 => LoopOf<Simd256<T>, Vector256<T>>(),
            _ => LoopOf<Simd128<T>, Vector128<T>>(),
        };

    private GateLoop LoopOf<TSimd, TVector>()
        where TSimd : struct, ISimd<TVector>
        where TVector : unmanaged
    {
        ulong first = Flips.FirstOrDefault();
        if (!ChangesBlock(first))
        {
            return Loop<TSimd, TVector, OtherLane>();
        }

        return ChangesLane(first) ? Loop<TSimd, TVector, OtherLaneAndBlock>() : Loop<TSimd, TVector, OtherBlock>();
    }
}

using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Two or three factors in one pass, each made of rotations about real Paulis with one flip. A factor turns each
/// amplitude and its partner by an angle f, which is cos f · (1 − i tan f · flip). With the cosines taken out, that is
/// two multiplications per amplitude.
/// </summary>
internal sealed unsafe class TangentGate : FusedGate
{
    public const int MostFactors = 3;

    /// <summary>Three flips connect eight blocks, and each flip pairs them off.</summary>
    public const int PairsPerFactor = 4;

    /// <summary>An entry holds the tangents of each factor, and then the product of the cosines.</summary>
    public const int EntryLength = (MostFactors * PairsPerFactor) + 1;

    // Cosines that are the same for all amplitudes are kept aside with the global phase, at no cost.
    private readonly bool cosinesVary;

    /// <param name="factors">
    /// In the order applied, with flips that it <see cref="CanHold"/>. A factor with several Paulis commutes with the
    /// others, so that its cosine is the same for all the amplitudes that mix.
    /// </param>
    public TangentGate(IReadOnlyList<MaskedRotation>[] factors, Kernels kernels)
        : base([.. factors.SelectMany(factor => factor)], kernels)
    {
        Flips = Array.ConvertAll(factors, factor => factor[0].Pauli.X);
        cosinesVary = !Array.TrueForAll(factors, HasOnePauli);
        double CosinesAt(ulong index) =>
            factors.Aggregate(1.0, (product, factor) => product * Math.Cos(AngleAt(index, factor)));

        Phase = cosinesVary ? 1 : CosinesAt(0);
        double[] table = NewTable(EntryLength);
        for (int entry = 0; entry < IsIdentity.Length; entry++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                ulong index = FirstIndex(entry) | (uint)lane;
                Span<double> cells = table.AsSpan((entry * EntryLength * Lanes) + lane);
                WriteTangents(cells, factors, index);
                cells[(EntryLength - 1) * Lanes] = CosinesAt(index);
            }
        }

        Keep(table);
    }

    public static bool HasOnePauli(IReadOnlyList<MaskedRotation> factor) =>
        factor.All(rotation => rotation.Pauli == factor[0].Pauli);

    /// <summary>Whether the flips all stay within a block, or lead to as many different blocks as they can.</summary>
    public static bool CanHold(IReadOnlyList<ulong> flips, int laneBits)
    {
        int rank = new BitSpace(flips.Select(flip => flip >> laneBits)).Rank;
        return flips.Count <= MostFactors && (rank == 0 || rank == flips.Count);
    }

    public override GateLoop Loop<TSimd, TVector>() =>
        (Flips.Length == MostFactors, cosinesVary) switch
        {
            (true, true) => Loop<TSimd, TVector, Yes, Yes>(),
            (true, false) => Loop<TSimd, TVector, Yes, No>(),
            (false, true) => Loop<TSimd, TVector, No, Yes>(),
            (false, false) => Loop<TSimd, TVector, No, No>(),
        };

    private static double AngleAt(ulong index, IReadOnlyList<MaskedRotation> factor)
    {
        double total = 0;
        foreach ((MaskedPauli pauli, double angle) in factor)
        {
            total += angle * pauli.Sign * Bits.Sign(index & pauli.Z);
        }

        return total;
    }

    private GateLoop Loop<TSimd, TVector, TThree, TScales>()
        where TSimd : struct, ISimd<TVector>
        where TVector : unmanaged
        where TThree : struct, IFlag
        where TScales : struct, IFlag
    {
        if (Blocks == 1)
        {
            return &GateSweep.Run<LaneTangentUpdate<TSimd, TVector, TThree, TScales>>;
        }

        if (Array.Exists(Flips, flip => Block<TSimd, TVector>.LaneBitsOf(flip) != 0))
        {
            return &GateSweep.Run<TangentUpdate<TSimd, TVector, TThree, Yes, TScales>>;
        }

        return &GateSweep.Run<TangentUpdate<TSimd, TVector, TThree, No, TScales>>;
    }

    private void WriteTangents(Span<double> cells, IReadOnlyList<MaskedRotation>[] factors, ulong index)
    {
        for (int k = 0; k < factors.Length; k++)
        {
            // The two bits of a pair's number say which of the other two flips lead to it.
            ulong firstOther = Flips[k == 0 ? 1 : 0];
            ulong secondOther = Flips.ElementAtOrDefault(k == 2 ? 1 : 2);
            ReadOnlySpan<ulong> pairs = [0, firstOther, secondOther, firstOther ^ secondOther];
            for (int pair = 0; pair < PairsPerFactor; pair++)
            {
                cells[((k * PairsPerFactor) + pair) * Lanes] = -Math.Tan(AngleAt(index ^ pairs[pair], factors[k]));
            }
        }
    }
}

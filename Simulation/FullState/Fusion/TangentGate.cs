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

    /// <summary>An entry holds the tangent of each factor, and then the product of the cosines.</summary>
    public const int EntryLength = MostFactors + 1;

    // Cosines that are the same for all amplitudes are kept aside with the global phase, at no cost.
    private readonly bool cosinesVary;

    /// <param name="groups">Factors that it <see cref="CanHold"/>. They commute, so their order is free.</param>
    public TangentGate(IReadOnlyList<RotationGroup> groups, Kernels kernels)
        : base([.. groups.SelectMany(group => group.Restricted)], kernels)
    {
        RotationGroup[] factors = [.. groups.OrderByDescending(group => ChangesLane(group.Flip))];
        Flips = Array.ConvertAll(factors, factor => factor.Flip);
        cosinesVary = factors.Any(factor => factor.Restricted.DistinctBy(rotation => rotation.Pauli).Count() > 1);
        double CosinesAt(ulong index) =>
            factors.Aggregate(1.0, (product, factor) => product * Math.Cos(factor.TurnAt(index)));

        Phase = cosinesVary ? 1 : CosinesAt(0);
        Tabulate(EntryLength, (index, values) =>
        {
            for (int k = 0; k < factors.Length; k++)
            {
                values[k] = -Math.Tan(factors[k].TurnAt(index));
            }

            values[MostFactors] = CosinesAt(index);
            return false;
        });
    }

    /// <summary>
    /// Whether no flip changes another factor's angle, at most one changes the lane, and those that change the block
    /// lead to as many different blocks as they can.
    /// </summary>
    public static bool CanHold(IReadOnlyList<RotationGroup> factors, int laneBits)
    {
        bool KeepsAngle(RotationGroup factor) =>
            factor.Restricted.All(rotation => factors.All(other => Bits.Parity(rotation.Pauli.Z & other.Flip) == 0));

        ulong[] blockFlips = [.. factors.Select(factor => factor.Flip >> laneBits).Where(flip => flip != 0)];
        return factors.Count <= MostFactors
            && factors.Count(factor => factor.Flip % (1UL << laneBits) != 0) <= 1
            && new BitSpace(blockFlips).Rank == blockFlips.Length
            && factors.All(KeepsAngle);
    }

    protected override GateLoop Loop<TSimd, TVector, TReach>() =>
        (Flips.Length == MostFactors, cosinesVary) switch
        {
            (true, true) => &GateSweep.Run<TangentUpdate<TSimd, TVector, TReach, Yes, Yes>>,
            (true, false) => &GateSweep.Run<TangentUpdate<TSimd, TVector, TReach, Yes, No>>,
            (false, true) => &GateSweep.Run<TangentUpdate<TSimd, TVector, TReach, No, Yes>>,
            (false, false) => &GateSweep.Run<TangentUpdate<TSimd, TVector, TReach, No, No>>,
        };
}

using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The signs that Z strings give the lanes of a vector.</summary>
internal static unsafe class LaneSigns
{
    /// <summary>Element z has (−1)^|l &amp; z| in lane l.</summary>
    public static TVector[] Tabulate<TSimd, TVector>()
        where TSimd : struct, ISimd<TVector>
        where TVector : unmanaged
    {
        var vectors = new TVector[TSimd.Lanes];
        double* signs = stackalloc double[TSimd.Lanes];
        for (int z = 0; z < TSimd.Lanes; z++)
        {
            for (int lane = 0; lane < TSimd.Lanes; lane++)
            {
                signs[lane] = Bits.Sign((ulong)(z & lane));
            }

            vectors[z] = TSimd.Load(signs);
        }

        return vectors;
    }
}

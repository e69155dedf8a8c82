using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The signs that Z strings give the lanes of a vector.</summary>
internal static unsafe class LaneSigns
{
    /// <summary>Element z has (−1)^|l &amp; z| in lane l.</summary>
    public static TVector[] Tabulate<TVector>()
        where TVector : unmanaged
    {
        int lanes = sizeof(TVector) / sizeof(double);
        var signs = new TVector[lanes];
        fixed (TVector* first = signs)
        {
            for (int z = 0; z < lanes; z++)
            {
                for (int lane = 0; lane < lanes; lane++)
                {
                    ((double*)(first + z))[lane] = Bits.Sign((ulong)(z & lane));
                }
            }
        }

        return signs;
    }
}

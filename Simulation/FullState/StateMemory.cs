using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// The room that there is for state vectors. What would not fit is refused before anything is allocated.
/// </summary>
internal static class StateMemory
{
    private const int DoubleAmplitudeBytes = 16;

    // An array's length is below 2^31.
    private const int MostArrayRank = 30;

    /// <summary>A tenth of the machine's memory, or the container's, is left for all else.</summary>
    public static double Bytes => 0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static double BytesOf(int rank, int vectors, int amplitudeBytes = DoubleAmplitudeBytes) =>
        Math.ScaleB((double)amplitudeBytes * vectors, rank);

    /// <summary>Refuses a register whose basis states do not fit in a mask.</summary>
    public static void RequireAddressable(int qubits)
    {
        if (qubits > Sector.MostQubits)
        {
            throw new InputException(
                $"The simulator takes at most {Sector.MostQubits} qubits, and has memory for {MostRank(Bytes, 1)} "
                    + $"that no symmetry fixes, but this problem has {qubits}. Planning needs no state in memory."
            );
        }
    }

    /// <summary>Refuses arrays of amplitudes over a whole register.</summary>
    /// <param name="purpose">The subject of the message's sentence.</param>
    public static void RequireRoom(int qubits, int vectors, string purpose)
    {
        RequireAddressable(qubits);
        RequireRoom(Sector.Whole(qubits), vectors, purpose);
    }

    /// <summary>Refuses arrays of amplitudes over a sector.</summary>
    /// <param name="purpose">The subject of the message's sentence.</param>
    public static void RequireRoom(Sector sector, int vectors, string purpose)
    {
        double available = Math.Min(Bytes, BytesOf(MostArrayRank, vectors));
        if (BytesOf(sector.Rank, vectors) > available)
        {
            throw new InputException(Shortage(sector, vectors, available, purpose) + ".");
        }
    }

    /// <summary>Says what is needed, what there is and what would fit. The last sentence has no full stop.</summary>
    public static string Shortage(
        Sector sector,
        int vectors,
        double available,
        string purpose,
        int amplitudeBytes = DoubleAmplitudeBytes
    )
    {
        string what = vectors == 1 ? "a state vector" : $"{vectors} state vectors";
        int fixedQubits = sector.Qubits - sector.Rank;
        string symmetry = fixedQubits == 0 ? "" : $" ({sector.Qubits}, less {fixedQubits} that symmetry fixes)";
        double needed = BytesOf(sector.Rank, vectors, amplitudeBytes);
        return $"{purpose} needs {Size(needed)} of memory for {what} of {sector.Rank} qubits"
            + $"{symmetry}, but {Size(available)} are available. "
            + $"Use at most {MostRank(available, vectors, amplitudeBytes) + fixedQubits} qubits";
    }

    private static int MostRank(double bytes, int vectors, int amplitudeBytes = DoubleAmplitudeBytes) =>
        Math.ILogB(bytes / BytesOf(0, vectors, amplitudeBytes));

    private static string Size(double bytes)
    {
        const double MostGibInFull = 1e6;
        double gib = Math.ScaleB(bytes, -30);
        return gib.ToString(gib < MostGibInFull ? "0.###" : "0.0e0", CultureInfo.InvariantCulture) + " GiB";
    }
}

using System.Globalization;
using TrotterLcu.Sampling;

namespace TrotterLcu.Simulation.FullState;

/// <summary>The room that there is for state vectors.</summary>
internal static class StateMemory
{
    // The longest array of a power of two.
    private const int MostQubits = 30;

    /// <summary>A tenth of the machine's memory, or the container's, is left for all else.</summary>
    public static double Bytes => 0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses, before anything is allocated, a calculation whose vectors would not fit.</summary>
    public static void RequireRoom(int qubits, int vectors, string purpose)
    {
        int most = Math.Min(MostQubits, Math.ILogB(Bytes / (16.0 * vectors)));
        if (qubits > most)
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{purpose} needs {vectors} state vectors of 2^{qubits + 4L} bytes, and {Math.ScaleB(Bytes, -30):0.#} GiB of memory are available. Leave it out, or use at most {most} qubits."
                )
            );
        }
    }
}

using System.Security.Cryptography;
using System.Text;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Stored;

/// <summary>The hash of a sum's drives. Checkpoints, manifests and ledgers hold it, so it must never change.</summary>
internal static class DriveDigest
{
    /// <summary>Null when there are none.</summary>
    public static string? Of(PauliSum sum)
    {
        if (!sum.IsDriven)
        {
            return null;
        }

        static string Line(Drive drive) => $"{drive.Schedule} : {drive.Operator}\n";
        byte[] text = Encoding.UTF8.GetBytes(string.Concat(sum.Drives.Select(Line)));
        return Convert.ToHexStringLower(SHA256.HashData(text));
    }
}

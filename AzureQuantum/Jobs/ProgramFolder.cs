using TrotterLcu.Export.Manifests;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// The QIR of a ledger's circuits. It is kept in a folder beside the ledger while a job may still have to be sent, so
/// that continuing needs no plan. A program goes by its hash, and a damaged one counts as missing.
/// </summary>
internal sealed class ProgramFolder(string ledgerPath)
{
    private const string Extension = ".ll";

    private readonly Dictionary<string, byte[]> held = [];
    private readonly HashSet<string> stored = [];

    public string Location => RealFile.PathOf(ledgerPath) + ".programs";

    public void Add(byte[] qir) => held[Digest.OfBytes(qir)] = qir;

    /// <summary>Null when the program was neither added nor is in the folder.</summary>
    public byte[]? Find(ManifestCircuit circuit)
    {
        if (!held.ContainsKey(circuit.Sha256) && File.Exists(FileOf(circuit)))
        {
            byte[] qir = File.ReadAllBytes(FileOf(circuit));
            Add(qir);
            stored.Add(Digest.OfBytes(qir));
        }

        return held.GetValueOrDefault(circuit.Sha256);
    }

    /// <summary>Writes these circuits' programs, all of which <see cref="Find"/> must have.</summary>
    public void Save(IEnumerable<ManifestCircuit> circuits)
    {
        foreach (ManifestCircuit circuit in circuits.Where(circuit => stored.Add(circuit.Sha256)))
        {
            Directory.CreateDirectory(Location);
            AtomicFile.Write(FileOf(circuit), held[circuit.Sha256]);
        }
    }

    /// <summary>Deletes these circuits' programs, and the folder if that empties it.</summary>
    public void Delete(IEnumerable<ManifestCircuit> circuits)
    {
        if (!Directory.Exists(Location))
        {
            return;
        }

        foreach (ManifestCircuit circuit in circuits)
        {
            File.Delete(FileOf(circuit));
        }

        if (!Directory.EnumerateFileSystemEntries(Location).Any())
        {
            Directory.Delete(Location);
        }
    }

    // The hash comes from a file that may have been edited, and must not lead out of the folder.
    private string FileOf(ManifestCircuit circuit) =>
        Path.Combine(Location, Path.GetFileName(circuit.Sha256) + Extension);
}

using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// What results say about H. The terms and the one-norm leave out the identity. Under drives the terms are all of H's,
/// but the one-norm and the identity are those of the part that no schedule multiplies.
/// </summary>
public sealed record ProblemFigures(int Qubits, int Terms, double OneNorm, double Identity)
{
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Drives { get; internal init; }

    /// <summary>A hash of the schedules and their operators; null when there are none.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DrivesDigest { get; internal init; }

    public static ProblemFigures Of(PauliSum hamiltonian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        PauliSum undriven = hamiltonian.Static;
        return new(hamiltonian.Qubits, hamiltonian.Outline.Terms.Length, undriven.OneNorm, undriven.Identity)
        {
            Drives = hamiltonian.Drives.Length,
            DrivesDigest = Digest.OfDrives(hamiltonian),
        };
    }
}

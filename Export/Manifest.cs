using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export;

/// <summary>
/// All that is needed to turn the counts of sampled circuits into estimates. The names are the keys of a stored file:
/// add to them, but never rename or remove one.
/// </summary>
/// <param name="Sampled">False when the plan has nothing random in it, so that each group has one circuit.</param>
/// <param name="Profile">The QIR profile that the circuits were compiled for.</param>
internal sealed record Manifest(
    int Schema,
    string Version,
    JsonObject Problem,
    double Time,
    JsonObject Plan,
    ulong Seed,
    string State,
    bool Sampled,
    string Profile,
    Manifest.Observable[] Observables,
    Manifest.Group[] Groups,
    Manifest.Circuit[] Circuits
)
{
    /// <summary>Whether a file holds a manifest, as a ledger does too.</summary>
    public static bool IsIn(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllBytes(path)) is JsonObject keys
                && keys.ContainsKey("schema")
                && keys["circuits"] is JsonArray;
        }
        catch (Exception failure)
            when (failure is JsonException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <exception cref="JsonException">A figure is missing from <see cref="Plan"/>.</exception>
    public PlanSummary Summary() => Plan.Deserialize<StoredPlan>(StoredJson.Options)!.Summary();

    /// <summary>μ², the factor on every shot's value.</summary>
    public double ShotWeight() => Math.Pow(Summary().LcuOneNorm, 2);

    /// <summary>Whether every index points at something, as it may not in a file that was edited.</summary>
    public bool IsConsistent() =>
        ShotWeight() >= 1
        && !Observables.Contains(null)
        && Groups.All(group =>
            group is { Sums.Length: > 0 }
            && group.Sums.All(sum =>
                sum?.Observable is >= 0
                && sum.Observable < Observables.Length
                && sum.Terms.All(term => term?.Bits.All(bit => (uint)bit < group.Qubits.Length) == true)
            )
        )
        && Circuits.All(c =>
            c is { Group: >= 0, Draws: > 0, Sign: 1 or -1, AncillaBits: >= 0 }
            && c.Group < Groups.Length
            && c.Bits == c.AncillaBits + Groups[c.Group].Qubits.Length
        )
        && Circuits.DistinctBy(circuit => circuit.Name).Count() == Circuits.Length;

    /// <param name="Identity">The identity's coefficient, which is added exactly.</param>
    internal sealed record Observable(string Name, double Identity, double BiasBound);

    /// <summary>Terms that are measured together.</summary>
    /// <param name="Qubits">The qubit behind each bit that follows the ancilla's.</param>
    internal sealed record Group(string Basis, int[] Qubits, Sum[] Sums);

    /// <summary>One observable's terms within a group.</summary>
    internal sealed record Sum(int Observable, Term[] Terms)
    {
        public double OneNorm() => Terms.Sum(term => Math.Abs(term.Coefficient));
    }

    /// <param name="Bits">The bits whose parity is the term's outcome, counted from the first after the ancilla's.</param>
    internal sealed record Term(string Pauli, double Coefficient, int[] Bits);

    /// <param name="Draws">How many of its group's draws gave this circuit.</param>
    /// <param name="Weight">μ² times this circuit's share of the draws.</param>
    /// <param name="Shots">The shots to ask for.</param>
    /// <param name="Sha256">Of the circuit's QIR.</param>
    internal sealed record Circuit(
        string Name,
        int Group,
        int Draws,
        double Weight,
        int Sign,
        long Shots,
        int Qubits,
        int Bits,
        int AncillaBits,
        GateCounts Gates,
        string Sha256
    );
}

using System.Text.Json.Serialization;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Export.Manifests;

/// <summary>One distinct circuit of a manifest. The names are also the keys of the stored file.</summary>
/// <param name="Group">The index of the group of terms that it measures.</param>
/// <param name="Draws">How many of its group's draws gave this circuit.</param>
/// <param name="Weight">μ² times the size of <see cref="DrawWeight"/> times its share of the draws.</param>
/// <param name="Sign">The sign of <see cref="DrawWeight"/>.</param>
/// <param name="Shots">The shots to ask for.</param>
/// <param name="Bits">The bits that a shot returns.</param>
/// <param name="AncillaBits">How many of those bits, at the start, are the ancillas'.</param>
/// <param name="Sha256">The hash of its QIR.</param>
public sealed record ManifestCircuit(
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
)
{
    /// <summary>The index of its time in <see cref="Manifest.Points"/>.</summary>
    public int Point { get; init; }

    /// <summary>
    /// The signed weight of one draw, relative to μ². It is ±1 unless the method weights its circuits apart.
    /// </summary>
    public double DrawWeight { get; init; } = Sign;

    /// <summary>The kind of a circuit that was drawn before its time's present plan was made; else null.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonConverter(typeof(JsonStringEnumConverter<CircuitKind>))]
    internal CircuitKind? EarlierKind { get; init; }
}

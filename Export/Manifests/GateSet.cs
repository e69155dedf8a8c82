using System.Text.Json.Serialization;

namespace TrotterLcu.Export.Manifests;

/// <summary>The gates that a circuit's QIR may use.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<GateSet>))]
public enum GateSet
{
    /// <summary>
    /// All that the QDK emits. Microsoft's own client sends these to IonQ, Rigetti and Quantinuum H2.
    /// </summary>
    [JsonStringEnumMemberName("standard")]
    Standard,

    /// <summary>Without rxx, ryy, cy, swap and sx, which the compiler of Quantinuum's Helios does not take.</summary>
    [JsonStringEnumMemberName("helios")]
    Helios,
}

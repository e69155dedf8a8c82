using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Host.Options;

/// <summary>The language in which circuits are written.</summary>
/// <param name="moreOnFormat">Follows the help of --format.</param>
internal sealed class FormatOptions(Heading heading, string moreOnFormat = "")
{
    private readonly Setting<CircuitFormat?> format = heading.Choice<CircuitFormat>(
        "--format",
        $"The circuits' language. Default: qir.{moreOnFormat}"
    );
    private readonly Setting<QirProfile?> profile = heading.Choice<QirProfile>(
        "--profile",
        "The QIR profile. Default: base, or adaptive_ri for a circuit that measures midway.",
        value => value.Name()
    );
    private readonly Setting<GateSet?> gates = heading.Choice<GateSet>(
        "--gates",
        "The gates that the QIR may use. Default: standard. Quantinuum's Helios takes fewer."
    );

    public Setting[] All => [format, profile, gates];

    public CircuitFormat Format => format.Value ?? CircuitFormat.Qir;

    public ExportOptions AddTo(ExportOptions given)
    {
        if (Format != CircuitFormat.Qir)
        {
            Setting.Refuse([profile, gates], "needs --format qir");
        }

        return given with
        {
            Profile = profile.Value,
            Gates = gates.Value ?? given.Gates,
        };
    }
}

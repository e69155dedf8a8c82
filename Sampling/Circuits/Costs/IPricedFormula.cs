using TrotterLcu.Sampling.Circuits.Phasing;

namespace TrotterLcu.Sampling.Circuits.Costs;

/// <summary>What a cost may ask of a formula before its circuit is built.</summary>
internal interface IPricedFormula
{
    /// <summary>The rotations of a whole circuit in which all half-steps merge.</summary>
    double Rotations(long segments);

    /// <summary>An estimate of the same circuit's CNOTs, once it is compiled to save them.</summary>
    double Cnots(long segments) => 2 * Rotations(segments);

    /// <summary>An estimate of its T gates, once it is phased on so many ancillas.</summary>
    double TGates(long segments, int ancillas) => TPrices.Of(Rotations(segments), toffolis: 0);
}

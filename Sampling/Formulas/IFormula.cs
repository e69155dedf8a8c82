using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>The fixed gates of a method.</summary>
internal interface IFormula
{
    Layout Layout { get; }

    /// <summary>
    /// How many terms the formula applies, when it leaves others to the compensation; otherwise null.
    /// </summary>
    int? TrotterTerms => null;

    /// <summary>The rotations of a whole circuit in which all half-steps merge. Cheap, to steer the search.</summary>
    double Rotations(long segments);

    /// <summary>An estimate of the same circuit's CNOTs, once it is compiled to save them.</summary>
    double Cnots(long segments) => 2 * Rotations(segments);

    TrotterSchedule Schedule(Step step);
}

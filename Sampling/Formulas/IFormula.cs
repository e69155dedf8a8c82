using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>The fixed gates of a method.</summary>
internal interface IFormula : IPricedFormula
{
    Layout Layout { get; }

    /// <summary>
    /// How many terms the formula applies, when it leaves others to the compensation; otherwise null.
    /// </summary>
    int? TrotterTerms => null;

    TrotterSchedule Schedule(Step step);
}

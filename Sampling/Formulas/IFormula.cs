using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>The fixed gates of a method.</summary>
internal interface IFormula
{
    /// <summary>The rotations of a whole circuit when nothing keeps the edge gates from merging. Cheap, to steer the search.</summary>
    double Rotations(long segments);

    TrotterSchedule Schedule(Step step);
}

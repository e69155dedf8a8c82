using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Export.Counts;

/// <summary>Estimates from counts, and an account of every shot that was asked for.</summary>
/// <param name="Points">The times that have counts for every group of terms.</param>
/// <param name="Notes">What the user should know, such as shots that were lost.</param>
public sealed record CountedResult(IReadOnlyList<CountedPoint> Points, ShotAccount Shots, IReadOnlyList<string> Notes)
{
    /// <summary>What speaks against the estimates: circuits whose weights disagree with their plan.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

/// <summary>The estimates at one time.</summary>
public sealed record CountedPoint(double Time, PlanSummary Plan, IReadOnlyList<CountedEstimate> Observables);

/// <summary>One observable's estimate. Neither of its errors covers a device's noise.</summary>
/// <param name="StandardError">An estimate, from the spread across circuits.</param>
/// <param name="BiasBound">
/// The plan's proven bound, plus the most that circuits with no counts could have changed.
/// </param>
/// <param name="Shots">Usable shots, in all the observable's groups together.</param>
/// <param name="Groups">The groups of terms in which the observable has a share.</param>
/// <param name="Circuits">Draws with counts, in all the observable's groups together.</param>
public sealed record CountedEstimate(
    string Name,
    double Estimate,
    double StandardError,
    double BiasBound,
    long Shots,
    int Groups,
    int Circuits
);

/// <summary>What became of the shots.</summary>
/// <param name="MissingCircuits">Distinct circuits with no usable shot.</param>
public sealed record ShotAccount(long Requested, long Used, long Lost, long Failed, int MissingCircuits);

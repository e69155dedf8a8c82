namespace TrotterLcu.Export;

/// <summary>Estimates from counts, and an account of every shot that was asked for.</summary>
internal sealed record CountedResult(
    IReadOnlyList<CountedEstimate> Observables,
    ShotAccount Shots,
    IReadOnlyList<string> Notes
);

/// <param name="StandardError">An estimate, from the spread across circuits.</param>
/// <param name="BiasBound">The plan's proven bound, plus the most that circuits with no counts could have changed.</param>
/// <param name="Shots">Usable shots, in all the observable's groups together.</param>
/// <param name="Circuits">Draws with counts, in all the observable's groups together.</param>
internal sealed record CountedEstimate(
    string Name,
    double Estimate,
    double StandardError,
    double BiasBound,
    long Shots,
    int Groups,
    int Circuits
);

/// <param name="MissingCircuits">Distinct circuits with no usable shot.</param>
internal sealed record ShotAccount(long Requested, long Used, long Lost, long Failed, int MissingCircuits);

using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// An <see cref="EnergyCheckpoint"/> under its JSON keys. Add to them, with a default, but never rename or remove one.
/// </summary>
/// <param name="Fingerprint">Of the Hamiltonian and the start state.</param>
/// <param name="Checksum">Of everything else.</param>
internal sealed record StoredEnergyRun(
    int Schema,
    string Version,
    string Fingerprint,
    StoredEnergyRun.Request Asked,
    string Backend,
    ulong Seed,
    StoredEnergyRun.Stage[] Stages,
    string Checksum
)
{
    /// <summary>What the user asked for.</summary>
    internal sealed record Request(
        double Precision,
        double Overlap,
        double Confidence,
        bool MinimizeDepth,
        long? MaxShots
    );

    /// <summary>The planner's options that phase estimation may have chosen.</summary>
    internal sealed record PlannerSettings(
        double Epsilon,
        double? Mu,
        string? Method,
        string? Circuit,
        int? Order,
        string? Formula
    );

    internal sealed record Stage(
        double Time,
        PlannerSettings Planned,
        StoredPlan Plan,
        long ShotsPerPart,
        double FailureChance,
        ShotSum Real,
        ShotSum Imaginary
    );
}

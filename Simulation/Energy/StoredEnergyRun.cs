using System.Text.Json.Nodes;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// An <see cref="EnergyCheckpoint"/> under its JSON keys. Add to them, with a default, but never rename or remove one.
/// </summary>
/// <param name="Fingerprint">Of the Hamiltonian and the start state.</param>
/// <param name="PlanOptions">Those of the user's that differ from their defaults. Release 0.2.0 recorded none.</param>
/// <param name="Points">The tallies of each stage that has shots. Release 0.2.0 kept only their sums.</param>
internal sealed record StoredEnergyRun(
    int Schema,
    string Version,
    string Fingerprint,
    StoredEnergyRun.Request Asked,
    string Backend,
    ulong Seed,
    StoredEnergyRun.Stage[] Stages,
    JsonObject? PlanOptions = null,
    RunPoint[]? Points = null,
    string[]? Notes = null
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

    /// <summary>The shots so far for one part of an amplitude, and the sum of their damped values times μ².</summary>
    internal sealed record ShotSum(long Shots, double Sum)
    {
        public static ShotSum Of(TimePoint? point, int part)
        {
            Samples? samples = point?.Samples[part];
            return samples is null
                ? new(0, 0)
                : new(samples.Shots, samples.Shots * samples.Estimate(point!.Plan.LcuOneNorm));
        }
    }

    /// <param name="Plan">With the shots and the chance, the stage's design.</param>
    internal sealed record Stage(
        double Time,
        PlannerSettings Planned,
        StoredPlan Plan,
        long ShotsPerPart,
        double FailureChance,
        ShotSum Real,
        ShotSum Imaginary
    )
    {
        public StageDesign Design() => new(Plan.Summary(), ShotsPerPart, FailureChance);

        /// <summary>The point that the sums alone give. Phase estimation needs no spread, so none is made up.</summary>
        public TimePoint ToTimePoint()
        {
            double shotWeight = Plan.Mu * Plan.Mu;
            Samples SamplesOf(ShotSum part)
            {
                double mean = part.Sum / shotWeight / Math.Max(1, part.Shots);
                return new Samples(0, [new GroupSamples(OneNorm: 1, new Tally(part.Shots, mean, 0), RareChance: 1)]);
            }

            var blank = ObservableEstimate.Blank("re", Design().Bias);
            var point = new TimePoint(Time, Plan.Summary(), [blank, blank with { Name = "im" }]);
            return point.Sampled([SamplesOf(Real), SamplesOf(Imaginary)]);
        }
    }
}

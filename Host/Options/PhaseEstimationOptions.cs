using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Host.Options;

/// <summary>What phase estimation is asked for, and what it may assume.</summary>
internal sealed class PhaseEstimationOptions(Usage usage)
{
    private static readonly EnergyOptions Defaults = new();

    private readonly Setting<double?> precision = usage.Accuracy.Number<double>(
        "--precision P",
        $"The cap on the energy's error bound. Default: {Defaults.Precision}, chemical accuracy in hartrees."
    );
    private readonly Setting<double?> overlap = usage.Accuracy.Number<double>(
        "--overlap P",
        $"A lower bound on the weight |<E|state>|² of one eigenstate; above 0.536. Default: {Defaults.Overlap}."
    );
    private readonly Setting<double?> confidence = usage.Accuracy.Number<double>(
        "--confidence C",
        $"The least chance that the energy is within its bound. Default: {Defaults.Confidence}."
    );
    private readonly Setting<string?> optimize = usage
        .Accuracy.Word(
            "--optimize",
            ["total", "depth"],
            "Minimise the gates of all shots (total, the default), or those of the deepest circuit."
        )
        .Sets("MinimizeDepth", with: "depth");
    private readonly Setting<long?> shots = usage
        .Accuracy.Number<long>(
            "--shots N",
            "With --optimize depth, the most shots for each of a stage's two parts. Default: 10,000."
        )
        .Sets("MaxShots");

    public bool NamesOverlap => overlap.IsGiven;

    public EnergyOptions Read(PlanOptions planning) =>
        new()
        {
            Precision = precision.Value ?? Defaults.Precision,
            Overlap = overlap.Value ?? Defaults.Overlap,
            Confidence = confidence.Value ?? Defaults.Confidence,
            MinimizeDepth = optimize.Value == "depth",
            MaxShots = shots.Value,
            Planning = planning,
        };
}

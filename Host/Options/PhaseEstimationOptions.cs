using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Host.Options;

/// <summary>What phase estimation is asked for, and what it may assume.</summary>
internal sealed class PhaseEstimationOptions
{
    private static readonly EnergyOptions Defaults = new();

    private readonly Option<double?> precision = StrictOption.Number<double>(
        "--precision",
        "P",
        $"The cap on the energy's error bound. Default: {Defaults.Precision}, chemical accuracy in hartrees."
    );
    private readonly Option<double?> overlap = StrictOption.Number<double>(
        "--overlap",
        "P",
        "A lower bound on the weight |<E|state>|² of one eigenstate; above 0.536. " + $"Default: {Defaults.Overlap}."
    );
    private readonly Option<double?> confidence = StrictOption.Number<double>(
        "--confidence",
        "C",
        $"The least chance that the energy is within its bound. Default: {Defaults.Confidence}."
    );
    private readonly Option<Objective?> optimize = StrictOption
        .Choice<Objective>(
            "--optimize",
            "Minimise the gates of all shots (total, the default), or those of the deepest circuit."
        )
        .Sets("MinimizeDepth", with: "depth");
    private readonly Option<long?> shots = StrictOption
        .Number<long>(
            "--shots",
            "N",
            "With --optimize depth, the most shots for each of a stage's two parts. Default: 10,000."
        )
        .Sets("MaxShots");

    private enum Objective
    {
        Total,
        Depth,
    }

    public void AddTo(Command command)
    {
        Heading.Accuracy.Add(command, precision, overlap, confidence, optimize, shots);
    }

    public bool NamesOverlap(ParseResult parsed) => parsed.GetValue(overlap) is not null;

    public EnergyOptions Read(ParseResult parsed, PlanOptions planning) =>
        new()
        {
            Precision = parsed.GetValue(precision) ?? Defaults.Precision,
            Overlap = parsed.GetValue(overlap) ?? Defaults.Overlap,
            Confidence = parsed.GetValue(confidence) ?? Defaults.Confidence,
            MinimizeDepth = parsed.GetValue(optimize) == Objective.Depth,
            MaxShots = parsed.GetValue(shots),
            Planning = planning,
        };
}

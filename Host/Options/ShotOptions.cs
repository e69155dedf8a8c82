using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>How many shots a run takes, and how they are read.</summary>
internal sealed class ShotOptions(Usage usage)
{
    private readonly Setting<long?> shots = usage.Running.Number<long>(
        "--shots N",
        "Shots for each group of terms that are measured together. Default: 10000."
    );
    private readonly Setting<double?> precision = usage.Running.Number<double>(
        "--precision P",
        "Take shots until every standard error is at most this."
    );
    private readonly Setting<Readout?> readout = usage.Running.Choice<Readout>(
        "--readout",
        "Measured outcomes (the default), each circuit's exact expectation, or the limit of infinitely many shots."
    );
    private readonly Setting<bool> trajectory = usage.Running.Switch(
        "--trajectory",
        "Read each circuit at every time of a series. Much quicker, but the times' errors are correlated."
    );
    private readonly Setting<double?> noise = usage.Running.Number<double>(
        "--noise P",
        "After each two-qubit gate, apply one of the 15 Pauli errors with probability P."
    );

    public RunOptions AddTo(RunOptions given) =>
        given with
        {
            Shots = shots.Value,
            Precision = precision.Value,
            Readout = readout.Value ?? given.Readout,
            Trajectory = trajectory.Value,
            Noise = noise.Value ?? given.Noise,
        };
}

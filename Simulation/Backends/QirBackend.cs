using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Writes each sampled circuit as QIR, as for a provider, reads that text back, and runs it on a state vector.
/// </summary>
internal sealed class QirBackend : IBackend
{
    // Each worker holds a circuit's text, its instructions and their fused gates, which take a few kB for each gate.
    private const int MostGates = 200_000;

    public string Name => "qir";

    public IShotRunner Prepare(Experiment experiment, int threads)
    {
        experiment.RequireNoiseToCoverEveryGate();
        double gates = Math.Max(GateCounter.Mean(experiment.Circuits).Total, experiment.Circuits.Segments);
        if (gates > MostGates)
        {
            throw new InputException(
                $"The qir backend takes circuits of up to {MostGates} rotations, CNOTs and Toffolis, but this plan has "
                    + $"about {gates:0}. Set `Backend` to fullstate, which runs the same circuits."
            );
        }

        return new QirRunner(experiment, threads);
    }
}

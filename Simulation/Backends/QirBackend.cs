using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Compiles each sampled circuit from Q# to QIR, as for a provider, and runs that QIR on a state vector.
/// </summary>
internal sealed class QirBackend : IBackend
{
    public string Name => "qir";

    public IShotRunner Prepare(Experiment experiment, int threads)
    {
        experiment.RequireOneLeg(Name);
        experiment.RequireNoiseToCoverEveryGate();
        QirCompiler.RequireShort(experiment.Circuits);
        return new QirRunner(experiment, threads);
    }
}

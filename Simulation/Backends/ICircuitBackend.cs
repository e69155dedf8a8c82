using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.Backends;

/// <summary>A simulator or a machine of your own, on which an estimator runs its sampled circuits.</summary>
public interface ICircuitBackend
{
    /// <summary>The name that results record. A stored run continues only on a backend of the same name.</summary>
    string Name { get; }

    /// <summary>Runs a circuit once, from |0…0⟩. It is called for one circuit at a time.</summary>
    /// <param name="seed">
    /// Differs from shot to shot. A simulator that draws its outcomes from it makes runs repeatable.
    /// </param>
    /// <returns>+1 or −1 for each of the circuit's measurements, in their order.</returns>
    int[] Run(SampledCircuit circuit, ulong seed, CancellationToken cancellation);
}

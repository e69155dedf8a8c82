using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Measuring;

namespace TrotterLcu.Simulation.FullState.Noise;

/// <summary>
/// Runs one shot's gates under noise. Only a gate within which a fault falls is taken apart into hardware gates.
/// A fault can leave any sector, so the state holds the whole register, with its ancilla.
/// </summary>
internal sealed class NoisyShot(
    StateVector state,
    CircuitFamily circuits,
    RandomStream draws,
    Faults faults,
    RandomStream outcomes
) : GateReader(circuits, draws)
{
    private RandomStream outcomes = outcomes;
    private int ancillaOutcomes = 1;

    /// <summary>The circuit's weight so far, relative to μ², times the outcomes of its ancilla so far.</summary>
    public double Factor => Weight * ancillaOutcomes;

    public override void Apply(Gate gate)
    {
        state.Cancellation.ThrowIfCancellationRequested();
        if (faults.TrySkip((int)GateCount.Of(gate).TwoQubitGates))
        {
            ApplyPerfectly(gate);
        }
        else
        {
            base.Apply(gate);
        }
    }

    public override void Take(HardwareGate gate)
    {
        if (gate.Name == GateName.Measure)
        {
            bool isOne = Collapse.Measure(state, gate.First, outcomes.NextDouble(), resets: true).IsOne;
            ancillaOutcomes *= isOne ? -1 : 1;
            return;
        }

        foreach (Gate part in gate.AsGates())
        {
            ApplyPerfectly(part);
        }

        if (gate.QubitCount == 2)
        {
            (char onFirst, char onSecond) = faults.Next();
            Hit(gate.First, onFirst);
            Hit(gate.Second, onSecond);
        }
    }

    private void Hit(int qubit, char letter)
    {
        if (letter != 'I')
        {
            state.Apply(Gate.PhasedPauli(PauliString.On(qubit, letter), 0));
        }
    }

    private void ApplyPerfectly(Gate gate)
    {
        if (gate.Control is null)
        {
            state.Apply(gate);
            return;
        }

        foreach (PauliRotation rotation in gate.AsRotations())
        {
            state.Apply(rotation.AsGate());
        }
    }
}

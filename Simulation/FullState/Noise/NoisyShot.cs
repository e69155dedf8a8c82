using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Measuring;

namespace TrotterLcu.Simulation.FullState.Noise;

/// <summary>
/// Runs one shot's gates under noise. Only a gate within which a fault falls is taken apart into the gates that would
/// be exported. A fault can leave any sector, so the state holds the whole register, with its ancilla.
/// </summary>
internal sealed class NoisyShot(StateVector state, int qubits, RandomStream draws, Faults faults, RandomStream outcomes)
    : GateReader(qubits, draws)
{
    private RandomStream outcomes = outcomes;
    private int ancillaOutcomes = 1;

    /// <summary>The circuit's weight so far, relative to μ², times the outcomes of its ancilla so far.</summary>
    public double Factor => Weight * ancillaOutcomes;

    protected override void Take(Gate gate)
    {
        state.Cancellation.ThrowIfCancellationRequested();
        if (gate.Kind == GateKind.Measurement)
        {
            MeasureAncillaInX();
        }
        else if (faults.TrySkip(ExportedGates.CountTwoQubit(gate)))
        {
            Apply(gate);
        }
        else
        {
            ApplyWithFaults(gate);
        }
    }

    private void ApplyWithFaults(Gate gate)
    {
        foreach (Gate exported in ExportedGates.Of(gate))
        {
            Apply(exported);
            if (ExportedGates.QubitsOf(exported) is [int first, int second])
            {
                (char onFirst, char onSecond) = faults.Next();
                state.Apply(Gate.PhasedPauli(PauliString.On(first, onFirst), 0));
                state.Apply(Gate.PhasedPauli(PauliString.On(second, onSecond), 0));
            }
        }
    }

    private void Apply(Gate gate)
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

    private void MeasureAncillaInX()
    {
        // A quarter turn back about Y takes |+⟩ to |0⟩.
        state.Apply(Gate.Rotation(PauliString.On(Ancilla, 'Y'), -Math.PI / 4));
        if (Collapse.Measure(state, Ancilla, outcomes.NextDouble(), resets: true).IsOne)
        {
            ancillaOutcomes = -ancillaOutcomes;
        }
    }
}

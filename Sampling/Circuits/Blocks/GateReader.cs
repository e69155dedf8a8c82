using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// Reads blocks as the single gates of one shot, in the order in which the Q# operations apply them. The ancillas are
/// the qubits that follow the system's.
/// </summary>
internal abstract class GateReader(int qubits, RandomStream random) : IBlockReader
{
    private readonly SegmentDraw draw = new();
    private RandomStream random = random;
    private bool ancillaInUse;

    /// <summary>The product of the weights of the draws so far, relative to μ².</summary>
    public double Weight { get; private set; } = 1;

    protected int Ancilla => qubits;

    public void Read(Preparation block)
    {
        foreach (Gate gate in block.Start.Product.FromZero().Concat(block.Start.Gates))
        {
            Take(gate);
        }
    }

    public void Read(FixedGates block)
    {
        foreach (PauliRotation rotation in block.Rotations)
        {
            Take(rotation.AsGate());
        }
    }

    public void Read(SampledGates block)
    {
        draw.Clear();
        block.Compensation?.Draw(ref random, draw);
        Weight *= draw.Weight;

        foreach (PauliRotation halfStep in block.Edge.Where(halfStep => !draw.CommutesWith(halfStep.Pauli)))
        {
            Take(halfStep.AsGate());
        }

        TakeDraw(block.Controlled);

        foreach (PauliRotation halfStep in block.Edge)
        {
            bool merged = draw.CommutesWith(halfStep.Pauli);
            Take(halfStep.Scaled(merged ? 2 : 1).AsGate());
        }
    }

    public void Read(AncillaMeasurement block) => MeasureAncilla();

    public virtual void Read(AmplifiedRound block)
    {
        foreach (Gate gate in new RoundGates(block.Encoding, firstAncilla: qubits).List())
        {
            Take(gate);
        }
    }

    public void Read(Repetition block) => block.Unroll(this);

    public void Read(Measurement block)
    {
        if (ancillaInUse)
        {
            MeasureAncilla();
        }

        foreach ((int qubit, char letter) in block.Basis.Factors())
        {
            Take(Gate.Measurement(qubit, letter));
        }
    }

    protected abstract void Take(Gate gate);

    private void TakeDraw(bool controlled)
    {
        if (!controlled)
        {
            draw.Gates.ForEach(Take);
            return;
        }

        if (!ancillaInUse)
        {
            // A quarter turn about Y takes |0⟩ to |+⟩.
            Take(Gate.Rotation(PauliString.On(Ancilla, 'Y'), Math.PI / 4));
            ancillaInUse = true;
        }

        // The gates alternate between the ancilla's two values, so the ancilla is flipped after each.
        foreach (Gate gate in draw.Gates)
        {
            Take(gate.ControlledBy(Ancilla));
            Take(Gate.PhasedPauli(PauliString.On(Ancilla, 'X'), 0));
        }
    }

    private void MeasureAncilla()
    {
        Take(Gate.Measurement(Ancilla, 'X'));
        ancillaInUse = false;
    }
}

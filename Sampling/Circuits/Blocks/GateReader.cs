using TrotterLcu.Sampling.Circuits.Compilation;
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

    public void Read(FixedGates block) => TakeAll(block.Gates);

    public void Read(SampledGates block)
    {
        draw.Clear();
        block.Compensation?.Draw(ref random, draw);
        Weight *= draw.Weight;

        PauliRotation[][] groups = [.. block.EdgeGroups()];
        bool[] merges = Array.ConvertAll(groups, group => group.All(halfStep => draw.CommutesWith(halfStep.Pauli)));
        foreach (PauliRotation[] group in groups.Where((_, k) => !merges[k]))
        {
            TakeAll(CnotCompiler.CompileGroup(group, scale: 1));
        }

        TakeDraw(block.Controlled);

        for (int k = 0; k < groups.Length; k++)
        {
            TakeAll(CnotCompiler.CompileGroup(groups[k], merges[k] ? 2 : 1));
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
            TakeFree(Gate.Measurement(qubit, letter));
        }
    }

    protected abstract void Take(Gate gate);

    /// <summary>Takes a one-qubit Clifford or a measurement that the gate counts leave out.</summary>
    protected virtual void TakeFree(Gate gate) => Take(gate);

    private void TakeAll(IEnumerable<CompiledGate> gates)
    {
        foreach (CompiledGate gate in gates)
        {
            if (gate.Kind == CompiledGate.Role.Entangler)
            {
                TakeEntangler(gate.Pauli);
            }
            else if (gate.Kind == CompiledGate.Role.QuarterTurn)
            {
                TakeFree(Gate.Rotation(gate.Pauli, gate.Angle));
            }
            else
            {
                Take(Gate.Rotation(gate.Pauli, gate.Angle));
            }
        }
    }

    // A CZ, between quarter turns that take each of the two letters to Z and back.
    private void TakeEntangler(PauliString pauli)
    {
        (int Qubit, char Letter)[] ends = [.. pauli.Factors()];
        Gate[] turns = [.. ends.Where(end => end.Letter != 'Z').Select(end => TurnToZ(end.Qubit, end.Letter))];
        foreach (Gate turn in turns)
        {
            TakeFree(turn);
        }

        Take(Gate.PhasedPauli(PauliString.On(ends[1].Qubit, 'Z'), 0).ControlledBy(ends[0].Qubit));
        foreach (Gate turn in turns)
        {
            TakeFree(turn.Inverse());
        }
    }

    private static Gate TurnToZ(int qubit, char letter) =>
        letter == 'X'
            ? Gate.Rotation(PauliString.On(qubit, 'Y'), -Math.PI / 4)
            : Gate.Rotation(PauliString.On(qubit, 'X'), Math.PI / 4);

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
            TakeFree(Gate.Rotation(PauliString.On(Ancilla, 'Y'), Math.PI / 4));
            ancillaInUse = true;
        }

        // The gates alternate between the ancilla's two values, so the ancilla is flipped after each.
        foreach (Gate gate in draw.Gates)
        {
            Take(gate.ControlledBy(Ancilla));
            TakeFree(Gate.PhasedPauli(PauliString.On(Ancilla, 'X'), 0));
        }
    }

    private void MeasureAncilla()
    {
        TakeFree(Gate.Measurement(Ancilla, 'X'));
        ancillaInUse = false;
    }
}

using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// Draws one shot, and decomposes its blocks into hardware gates. The ancillas are the qubits that follow the system's.
/// </summary>
internal abstract class GateReader(CircuitFamily circuits, RandomStream random) : Decomposer, IBlockReader
{
    private readonly SegmentDraw draw = new();
    private readonly List<bool> merges = [];
    private RandomStream random = random;
    private bool ancillaInUse;

    /// <summary>The product of the weights of the draws so far, relative to μ².</summary>
    public double Weight { get; private set; } = 1;

    public CancellationToken Cancellation { get; init; }

    private int Ancilla => circuits.Qubits;

    public void Read(Preparation block) => Prepare(block.Start, circuits.Router);

    public void Read(FixedGates block)
    {
        Cancellation.ThrowIfCancellationRequested();
        ApplyRouted(block.Gates);
    }

    public void Read(PhasedGates block)
    {
        Cancellation.ThrowIfCancellationRequested();
        Array.ForEach(block.Batches, new PhasingGates(this, circuits.FirstBorrowedQubit).Apply);
    }

    public void Read(SampledGates block)
    {
        draw.Clear();
        block.Compensation?.Draw(ref random, draw);
        Weight *= draw.Weight;

        merges.Clear();
        foreach (HalfSteps group in block.Groups)
        {
            merges.Add(draw.CommutesWith(group.Paulis));
            ApplyRouted(merges[^1] ? [] : group.Closing);
        }

        ApplyDraw(block.Controlled);
        for (int k = 0; k < merges.Count; k++)
        {
            ApplyRouted(merges[k] ? block.Groups[k].Merged : block.Groups[k].Opening);
        }
    }

    public void Read(AncillaPreparation block)
    {
        if (!ancillaInUse)
        {
            Take(new HardwareGate(GateName.H, Ancilla));
        }

        ancillaInUse = true;
    }

    public void Read(AncillaMeasurement block)
    {
        Measure(PauliString.On(Ancilla, 'X'));
        ancillaInUse = false;
    }

    public void Read(AmplifiedRound block) => new RoundGates(block.Encoding, circuits.FirstBorrowedQubit).ApplyTo(this);

    public virtual void Read(Repetition block) => block.Unroll(this);

    public void Read(Measurement block) => Measure(block.Basis);

    private void ApplyRouted(CompiledGate[] gates) => Apply(circuits.Router?.Route(gates) ?? gates);

    private void ApplyDraw(bool controlled)
    {
        foreach (Gate gate in draw.Gates)
        {
            if (!controlled)
            {
                Apply(gate, circuits.Router);
                continue;
            }

            // The gates alternate between the ancilla's two values, so the ancilla is flipped after each.
            Apply(gate.ControlledBy(Ancilla), circuits.Router);
            Take(new HardwareGate(GateName.X, Ancilla));
        }
    }
}

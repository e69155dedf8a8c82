using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// A part of a circuit. A circuit is a sequence of blocks, and a block that recurs is the same object.
/// </summary>
internal abstract record CircuitBlock
{
    /// <summary>How many qubits of its own it takes in |0⟩, and returns in |0⟩.</summary>
    public virtual int Ancillas => 0;

    /// <summary>The rotations that it applies to the system in every shot, with half-steps counted as merged.</summary>
    public virtual IReadOnlyList<PauliRotation> FixedRotations => [];

    /// <summary>Calls the reader's method for this kind of block.</summary>
    public abstract void ReadWith(IBlockReader reader);
}

/// <summary>Takes the system's qubits from |0…0⟩ to the start state.</summary>
internal sealed record Preparation(StartState Start) : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>Rotations that are the same in every shot, in the order applied.</summary>
/// <param name="Gates">What runs on hardware: the same product, up to a global phase.</param>
internal sealed record FixedGates(PauliRotation[] Rotations, CompiledGate[] Gates) : CircuitBlock
{
    /// <summary>Rotations that run as they are.</summary>
    public FixedGates(PauliRotation[] rotations)
        : this(rotations, Array.ConvertAll(rotations, CompiledGate.Of)) { }

    public override IReadOnlyList<PauliRotation> FixedRotations => Rotations;

    public FixedGates Then(FixedGates next) => new([.. Rotations, .. next.Rotations], [.. Gates, .. next.Gates]);

    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>Fixed gates that run by Hamming-weight phasing, on ancillas of their own.</summary>
/// <param name="Plain">The same unitary with no ancillas.</param>
/// <param name="FollowsAncilla">Whether its ancillas come after one that controls the draws.</param>
internal sealed record PhasedGates(FixedGates Plain, PhasedBatch[] Batches, bool FollowsAncilla) : CircuitBlock
{
    public override int Ancillas => Batches.Max(batch => batch.Ancillas);

    public override IReadOnlyList<PauliRotation> FixedRotations => Plain.Rotations;

    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>The half-steps that close a segment, a fresh draw, and the half-steps that open the next.</summary>
/// <param name="Compensation">Null when nothing is drawn.</param>
/// <param name="Closing">
/// They commute with each other. One that also commutes with the gates drawn waits until after them, and merges.
/// </param>
/// <param name="Opening">The same Paulis in the same order, with angles of their own.</param>
/// <param name="Controlled">Whether the ancilla controls the gates, as <see cref="SegmentDraw"/> describes.</param>
/// <param name="FusesBonds">Whether a bond's half-steps are compiled together, and so merge only if all can.</param>
internal sealed record SampledGates(
    ICompensation? Compensation,
    PauliRotation[] Closing,
    PauliRotation[] Opening,
    bool Controlled,
    bool FusesBonds
) : CircuitBlock
{
    /// <summary>The half-steps, in the groups that merge or stay apart together.</summary>
    public HalfSteps[] Groups { get; } =
    [.. CnotCompiler.Groups(Closing, FusesBonds).Zip(CnotCompiler.Groups(Opening, FusesBonds), HalfSteps.Of)];

    public override IReadOnlyList<PauliRotation> FixedRotations => HalfSteps.Merge(Closing, Opening);

    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>
/// Takes the ancilla from |0⟩ to |+⟩. In a later leg of a trajectory it is still in use, and is left as it is.
/// </summary>
internal sealed record AncillaPreparation : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>Measures the ancilla in X and resets it.</summary>
internal sealed record AncillaMeasurement : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>One round of amplitude amplification, after which its index register is measured and reset.</summary>
internal sealed record AmplifiedRound(BlockEncoding Encoding) : CircuitBlock
{
    public override int Ancillas => Encoding.Ancillas;

    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>The same blocks several times over, with fresh draws each time.</summary>
internal sealed record Repetition(long Count, CircuitBlock[] Body) : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);

    /// <summary>Reads the body as often as it runs.</summary>
    public void Unroll(IBlockReader reader)
    {
        for (long time = 0; time < Count; time++)
        {
            reader.ReadAll(Body);
        }
    }
}

/// <summary>Measures each qubit of the basis in its letter.</summary>
internal sealed record Measurement(PauliString Basis) : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

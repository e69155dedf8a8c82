using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// A part of a circuit. A circuit is a sequence of blocks, and a block that recurs is the same object.
/// </summary>
internal abstract record CircuitBlock
{
    /// <summary>Calls the reader's method for this kind of block.</summary>
    public abstract void ReadWith(IBlockReader reader);
}

/// <summary>Takes the system's qubits from |0…0⟩ to the start state.</summary>
internal sealed record Preparation(StartState Start) : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>Rotations that are the same in every shot, in the order applied.</summary>
internal sealed record FixedGates(PauliRotation[] Rotations) : CircuitBlock
{
    /// <summary>
    /// The same product up to a global phase, compiled to save CNOTs. Null when the rotations run as they are.
    /// </summary>
    public CompiledGate[]? Compiled { get; init; }

    /// <summary>What runs on hardware.</summary>
    public IEnumerable<CompiledGate> Gates => Compiled ?? Rotations.Select(CompiledGate.Of);

    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

/// <summary>The half-steps that end a segment, a fresh draw, and the same half-steps again to begin the next.</summary>
/// <param name="Compensation">Null when nothing is drawn.</param>
/// <param name="Edge">
/// The half-steps, which commute with each other. One that also commutes with the gates drawn is applied only after
/// them, with twice its angle.
/// </param>
/// <param name="Controlled">
/// Whether the ancilla controls the gates, as <see cref="SegmentDraw"/> describes. The ancilla is first put in |+⟩,
/// unless an earlier draw has used it since it was last measured.
/// </param>
internal sealed record SampledGates(ICompensation? Compensation, PauliRotation[] Edge, bool Controlled) : CircuitBlock
{
    /// <summary>Whether a bond's half-steps are compiled together. They then merge only if all of them can.</summary>
    public bool FusesBonds { get; init; }

    /// <summary>The half-steps, in the groups that merge or stay apart together.</summary>
    public IEnumerable<PauliRotation[]> EdgeGroups() => FusesBonds ? CnotCompiler.Bonds(Edge) : Edge.Chunk(1);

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

/// <summary>Measures the ancilla in X if it is still in use, and then each qubit of the basis in its letter.</summary>
internal sealed record Measurement(PauliString Basis) : CircuitBlock
{
    public override void ReadWith(IBlockReader reader) => reader.Read(this);
}

using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Kinds;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The circuits that a plan samples from. <see cref="Evolution"/> is the one place in C# that says how they are laid
/// out; it mirrors Circuits.qs and Trotter.qs.
/// </summary>
/// <remarks>
/// Shot s draws its segments in order from <c>new RandomStream(seed, s)</c> and from nothing else, so every backend
/// runs the same circuit for it.
/// </remarks>
/// <param name="Qubits">The system's qubits, without ancillas.</param>
/// <param name="Compensation">Null when no gate is random.</param>
internal sealed record CircuitFamily(
    int Qubits,
    CircuitKind Kind,
    TrotterSchedule Schedule,
    ICompensation? Compensation
)
{
    /// <summary>What follows each segment of a coherent circuit.</summary>
    public BlockEncoding? Block { get; init; }

    /// <summary>
    /// H's terms, where they are known. Every sampled or encoded gate is a product of these and of the fixed gates.
    /// </summary>
    public IReadOnlyList<PauliTerm>? Terms { get; init; }

    /// <summary>
    /// Whether the fixed gates are compiled for few CNOTs. That changes the circuit's unitary only by a global phase.
    /// </summary>
    public bool SavesCnots { get; init; }

    public CircuitShape Shape => Kind.Shape();

    public int Ancillas => Block?.Ancillas ?? (Shape.ControlsDraws ? 1 : 0);

    /// <summary>The same circuits, ended after this many segments.</summary>
    public CircuitFamily CutTo(long segments) => this with { Schedule = Schedule with { Segments = segments } };

    /// <summary>A whole circuit, from its preparation to its measurement.</summary>
    public CircuitBlock[] Circuit(StartState start, PauliString basis) =>
        [new Preparation(start), .. Evolution(), new Measurement(basis)];

    /// <summary>The blocks that stand for exp(−iHt).</summary>
    public CircuitBlock[] Evolution()
    {
        FixedGates core = Core();
        var allButOne = new Repetition(Schedule.Segments - 1, [core, .. Shape.Compensate(this, Schedule.Edge)]);
        CircuitBlock[] withNoHalfSteps = Shape.Compensate(this, []);
        if (Schedule.DrawsMidStep)
        {
            return [Fixed(Schedule.Once), .. withNoHalfSteps, allButOne, Fixed(Schedule.Last)];
        }

        // The first and the last half-steps have no neighbour to merge with.
        FixedGates once = Fixed(Schedule.Once);
        FixedGates halfSteps = HalfSteps(Schedule.Edge);
        var opening = new FixedGates([.. once.Rotations, .. halfSteps.Rotations])
        {
            Compiled = SavesCnots ? [.. once.Gates, .. halfSteps.Gates] : null,
        };
        return [opening, allButOne, core, halfSteps, .. withNoHalfSteps];
    }

    public FixedGates Fixed(PauliRotation[] rotations) =>
        new(rotations) { Compiled = SavesCnots ? CnotCompiler.Compile(rotations) : null };

    public FixedGates Core() =>
        SavesCnots && Schedule.Network is not null
            ? new FixedGates(Schedule.Core) { Compiled = Schedule.Network }
            : Fixed(Schedule.Core);

    /// <summary>Half-steps that merge with nothing, compiled group by group as those that may merge are.</summary>
    public FixedGates HalfSteps(PauliRotation[] edge) =>
        new(edge)
        {
            Compiled = SavesCnots
                ? [.. CnotCompiler.Bonds(edge).SelectMany(group => CnotCompiler.CompileGroup(group, scale: 1))]
                : null,
        };

    /// <summary>A fresh draw between these half-steps.</summary>
    public SampledGates Sampled(PauliRotation[] edge) =>
        new(Compensation, edge, Shape.ControlsDraws) { FusesBonds = SavesCnots };
}

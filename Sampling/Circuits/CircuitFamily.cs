using TrotterLcu.Sampling.Circuits.Blocks;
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

    /// <summary>H's terms, where they are known. Every sampled or encoded gate is a product of these and of the fixed gates.</summary>
    public IReadOnlyList<PauliTerm>? Terms { get; init; }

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
        var core = new FixedGates(Schedule.Core);
        var allButOne = new Repetition(Schedule.Segments - 1, [core, .. Shape.Compensate(this, Schedule.Edge)]);
        CircuitBlock[] withNoHalfSteps = Shape.Compensate(this, []);
        if (Schedule.DrawsMidStep)
        {
            return [new FixedGates(Schedule.Once), .. withNoHalfSteps, allButOne, new FixedGates(Schedule.Last)];
        }

        // The first and the last half-steps have no neighbour to merge with.
        var opening = new FixedGates([.. Schedule.Once, .. Schedule.Edge]);
        return [opening, allButOne, core, new FixedGates(Schedule.Edge), .. withNoHalfSteps];
    }
}

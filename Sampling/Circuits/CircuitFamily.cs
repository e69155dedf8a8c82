using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Circuits.Kinds;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Circuits.Shots;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>The circuits that a plan samples from. Whatever consumes them reads their blocks.</summary>
/// <remarks>
/// Shot s draws its segments in order from <c>new RandomStream(seed, s)</c> and from nothing else, so every backend
/// runs the same circuit for it.
/// </remarks>
/// <param name="Qubits">The system's qubits, without ancillas.</param>
/// <param name="Stretches">At least one, in the order applied.</param>
internal sealed record CircuitFamily(int Qubits, CircuitKind Kind, IReadOnlyList<Stretch> Stretches)
{
    // The blocks are kept beside a family, and not in it, so that a changed copy is laid out afresh.
    private static readonly ConditionalWeakTable<CircuitFamily, CircuitBlock[]> LaidOut = [];

    /// <summary>Circuits whose segments are all alike.</summary>
    public CircuitFamily(int qubits, CircuitKind kind, TrotterSchedule schedule, ICompensation? compensation)
        : this(qubits, kind, [new Stretch(schedule, compensation)]) { }

    /// <summary>
    /// H's terms, where they are known. Every sampled or encoded gate is a product of these and of the fixed gates.
    /// </summary>
    public IReadOnlyList<PauliTerm>? Terms { get; init; }

    /// <summary>Chooses how the blocks are compiled. That changes their unitary only by a global phase.</summary>
    public CostModel Cost { get; init; } = CostModel.Rotations;

    /// <summary>Puts every two-qubit gate on a device's couplings. Null when any two qubits are coupled.</summary>
    public Router? Router { get; init; }

    /// <summary>The only Paulis that will be measured, where those are known. Shots can then be pruned.</summary>
    public IReadOnlyList<PauliString>? Observed { get; init; }

    public CircuitShape Shape => Kind.Shape();

    public long Segments => Stretches.Sum(stretch => stretch.Schedule.Segments);

    /// <summary>Whether shots differ before their measurements.</summary>
    public bool IsSampled => Stretches.Any(stretch => stretch.Compensation is not null);

    public bool HasRounds => Stretches.Any(stretch => stretch.Block is not null);

    public bool HasPhasing => Evolution().Runs().Any(run => run.Block is PhasedGates);

    /// <summary>Where a block's own ancillas start: after the system and any ancilla that controls the draws.</summary>
    public int FirstBorrowedQubit => Qubits + (Shape.ControlsDraws ? 1 : 0);

    /// <summary>Each block returns its own ancillas in |0⟩, so all blocks share the same ones.</summary>
    public int Ancillas => FirstBorrowedQubit - Qubits + Evolution().Runs().Max(run => run.Block.Ancillas);

    /// <summary>
    /// For one pruned shot, a factor of size at most 1 that its weight may take for the events that were dropped. The
    /// mean over shots is the same with it and without it, and the variance is smaller with it.
    /// </summary>
    public double Relief { get; private init; } = 1;

    /// <summary>The blocks of one pruned shot, which then stand in place of the stretches'.</summary>
    private CircuitBlock[]? OneShot { get; init; }

    /// <summary>
    /// What to read for the shot that these numbers draw. That is the family itself unless it knows what is
    /// <see cref="Observed"/>, and then a family of that one circuit, without the gates that cannot matter.
    /// </summary>
    /// <param name="basis">What this circuit measures, where that is less.</param>
    public CircuitFamily Pruned(RandomStream random, PauliString? basis = null)
    {
        if (Observed is null)
        {
            return this;
        }

        IReadOnlyList<PauliString> measured = basis is PauliString letters ? [letters] : Observed;
        (CircuitBlock[] blocks, double relief) = Pruner.Prune(this, measured, random);
        return this with { Observed = null, OneShot = blocks, Relief = relief };
    }

    /// <summary>The blocks that stand for exp(−iHt). The array must not be changed.</summary>
    public CircuitBlock[] Evolution() =>
        OneShot ?? LaidOut.GetValue(this, circuits => new SegmentLayout(circuits).Blocks());

    /// <summary>The evolution, after which every ancilla has been measured.</summary>
    public CircuitBlock[] MeasuredEvolution() =>
        Shape.EndsWithAncilla ? [.. Evolution(), new AncillaMeasurement()] : Evolution();

    /// <summary>A whole circuit, from its preparation to its measurement.</summary>
    public CircuitBlock[] Circuit(StartState start, PauliString basis) =>
        [new Preparation(start), .. MeasuredEvolution(), new Measurement(basis)];

    /// <summary>
    /// One segment, without the conserved part. Where the draws lie mid-step that part stays, since its list also holds
    /// the first half-step. It also stays where it is all of H.
    /// </summary>
    public CircuitFamily FirstSegment() =>
        (this with { Stretches = [Stretches[0]] }).WithSchedules(schedule =>
            schedule with
            {
                Segments = 1,
                Once = schedule is { DrawsMidStep: true } or { Edge: [], Core: [] } ? schedule.Once : [],
            }
        );

    /// <summary>The formula alone, with nothing to cancel its error.</summary>
    public CircuitFamily Uncompensated() =>
        this with
        {
            Stretches = [.. Stretches.Select(stretch => new Stretch(stretch.Schedule, Compensation: null))],
        };

    /// <summary>The same circuits with the same change to each stretch's fixed gates.</summary>
    public CircuitFamily WithSchedules(Func<TrotterSchedule, TrotterSchedule> change) =>
        this with
        {
            Stretches = [.. Stretches.Select(stretch => stretch with { Schedule = change(stretch.Schedule) })],
        };
}

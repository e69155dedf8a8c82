using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.Stored;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The stages of robust phase estimation, which finds the eigenvalue on which the start state has most of its weight.
/// Each stage measures ⟨ψ|exp(−iHt)|ψ⟩ at about twice the time of the one before. Nothing is simulated, so any size
/// can be planned. Immutable.
/// </summary>
public sealed class EnergyPlan
{
    // The precision must exceed the rounding of an energy by this factor, which leaves the rounding negligible.
    private const double RoomForRounding = 100;

    private const string EarlierPlansNote =
        "Some stages have shots that another release planned. They are kept, and the bounds allow for them. The plans "
        + "and costs that are shown are this release's.";

    private readonly PauliSum hamiltonian;
    private readonly StartState start;

    private EnergyPlan(
        PauliSum hamiltonian,
        StartState start,
        AncillaProblem problem,
        EnergyOptions options,
        EnergyRange firstGuess,
        IReadOnlyList<EnergyStage> stages
    )
    {
        this.hamiltonian = hamiltonian;
        this.start = start;
        Problem = problem;
        Options = options;
        FirstGuess = firstGuess;
        Stages = stages;
    }

    /// <summary>The problem on one more qubit whose observables are the amplitude.</summary>
    public AncillaProblem Problem { get; }

    public EnergyOptions Options { get; }

    /// <summary>The shortest first.</summary>
    public IReadOnlyList<EnergyStage> Stages { get; }

    /// <summary>
    /// The bound on the final error, given the overlap and at the confidence. It is at most the precision.
    /// </summary>
    public double ErrorBound => Stages[^1].ErrorBound;

    /// <summary>
    /// False when some stage's weights vary. The confidence then also assumes that their mean square is at most 25%
    /// above the planner's seeded estimate.
    /// </summary>
    public bool ConfidenceIsProven => !Stages.Any(stage => stage.Design.Plan.OverheadIsEstimated);

    /// <summary>What the user should know about the plans, each said once.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    internal EnergyRange FirstGuess { get; }

    /// <summary>Those of H itself.</summary>
    internal ProblemFigures Figures => ProblemFigures.Of(hamiltonian);

    /// <summary>The amplitude's two parts.</summary>
    internal Observable[] Measured => [new("re", Problem.Values[0].Real), new("im", Problem.Values[0].Imaginary)];

    /// <summary>Chooses the stages and plans their circuits. The same input always gives the same plan.</summary>
    /// <param name="earlier">A checkpoint of this question, whose times and bounds are then kept.</param>
    /// <param name="progress">Takes the share of the stages that is planned.</param>
    /// <exception cref="InputException">
    /// An option is out of range, a stage has no plan, or the checkpoint is of another question.
    /// </exception>
    public static EnergyPlan Create(
        PauliSum hamiltonian,
        StartState start,
        EnergyOptions options,
        EnergyCheckpoint? earlier = null,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        if (earlier is not null && !earlier.IsOf(hamiltonian, start))
        {
            start = FormerStart.Of(start, cancellation);
        }

        AncillaProblem problem = AncillaProblem.Amplitude(hamiltonian, start);
        RequireResolvable(hamiltonian, options.Precision);

        EnergyRange firstGuess = EnergyRange.BeforeAnyShot(hamiltonian, start);
        EnergyStage[] stages = earlier is null
            ? new EnergyPlanner(problem.Hamiltonian, options, firstGuess.Radius, cancellation).Stages(progress)
            : earlier.Stages(problem, options, progress, cancellation);
        List<string> notes = [.. earlier?.Notes ?? [], .. stages[^1].Plan.Notes];
        if (stages.Any(stage => !stage.Design.Plan.Matches(stage.Plan.Summary)))
        {
            notes.Add(EarlierPlansNote);
        }

        return new EnergyPlan(hamiltonian, start, problem, options, firstGuess, stages)
        {
            Notes = [.. notes.Distinct()],
        };
    }

    /// <summary>The start state's mean energy, or null if exact evolution's vectors do not fit in memory.</summary>
    internal double? SimulateMeanEnergy(int threads, CancellationToken cancellation)
    {
        try
        {
            return new ExactEvolution(hamiltonian, start, threads, cancellation).Expectation(hamiltonian, cancellation);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void RequireResolvable(PauliSum hamiltonian, double precision)
    {
        // The second limit keeps the longest time finite when H is zero.
        double finest = Math.Max(RoomForRounding * EnergyRange.Resolution(hamiltonian), 1e-300);
        if (precision < finest)
        {
            throw new InputException(
                Invariant($"`Precision` is {precision}, but double precision resolves this Hamiltonian's energies ")
                    + Invariant($"only to about {finest:0.0e0}.")
            );
        }
    }
}

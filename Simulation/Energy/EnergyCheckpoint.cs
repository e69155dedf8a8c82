using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The stages and the shots of an <see cref="EnergyRun"/> at one moment. It records the stages themselves, so a release
/// that would choose others still continues it. Immutable.
/// </summary>
public sealed class EnergyCheckpoint
{
    private const string Expected = "a checkpoint of phase estimation";

    // The planner takes no cap of exactly 1 on μ. The proof's slack covers this much more.
    private const double LeastCap = 1 + 1e-6;

    private readonly StoredEnergyRun stored;
    private readonly StageDesign[] designs;

    // One for each of the first stages, as far as they have shots.
    private readonly TimePoint[] points;

    private EnergyCheckpoint(StoredEnergyRun stored)
    {
        this.stored = stored;
        designs = [.. stored.Stages.Select(stage => stage.Design())];
        IEnumerable<TimePoint> reached = stored.Points?.Select(point => point.ToTimePoint(Readout.Shots))
            ?? stored.Stages.Select(stage => stage.ToTimePoint());
        points = [.. reached.TakeWhile(point => point.AllShots > 0)];
    }

    internal ulong Seed => stored.Seed;

    /// <summary>What was said about the plans. One that is built from its recipe says nothing itself.</summary>
    internal IReadOnlyList<string> Notes => stored.Notes ?? [];

    /// <exception cref="InputException">The file cannot be read, is something else, or has been changed.</exception>
    public static EnergyCheckpoint Read(string path)
    {
        JsonObject json = StoredJson.Read<JsonObject>(path, "The checkpoint", Expected);
        return SealedJson.Open(json, $"The checkpoint '{path}'", Expected, (StoredEnergyRun run) =>
            new EnergyCheckpoint(run)
        );
    }

    /// <summary>Replaces the file whole or not at all.</summary>
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public void Save(string path) => SealedJson.Save(path, SealedJson.Of(stored));

    /// <summary>Whether its shots are of this Hamiltonian and start state.</summary>
    /// <exception cref="InputException">The state does not fit the Hamiltonian.</exception>
    public bool IsOf(PauliSum hamiltonian, StartState start) =>
        stored.Fingerprint == FingerprintOf(AncillaProblem.Amplitude(hamiltonian, start));

    internal static EnergyCheckpoint Of(EnergyPlan plan, string backend, ulong seed, IReadOnlyList<TimePoint> points)
    {
        IEnumerable<StoredEnergyRun.Stage> stages = plan.Stages.Select(
            (stage, index) =>
                new StoredEnergyRun.Stage(
                    stage.Time,
                    SettingsOf(stage.Plan.Options),
                    StoredPlan.Of(stage.Design.Plan),
                    stage.Design.ShotsPerPart,
                    stage.Design.FailureChance,
                    Real: StoredEnergyRun.ShotSum.Of(points.ElementAtOrDefault(index), part: 0),
                    Imaginary: StoredEnergyRun.ShotSum.Of(points.ElementAtOrDefault(index), part: 1)
                )
        );
        var stored = new StoredEnergyRun(
            SealedJson.SchemaFor(points),
            StoredJson.Version,
            FingerprintOf(plan.Problem),
            RequestOf(plan.Options),
            backend,
            seed,
            [.. stages],
            StoredOptions.ChangedFromDefaults(plan.Options.Planning),
            [.. points.Select(RunPoint.Of)],
            [.. plan.Notes]
        );
        return new EnergyCheckpoint(stored);
    }

    /// <summary>The stored stages, each with the plan under which it goes on.</summary>
    internal EnergyStage[] Stages(
        AncillaProblem problem,
        EnergyOptions options,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        RequireSameQuestion(problem, options);
        var planner = new Planner(problem.Hamiltonian, options.Planning);

        // The longest goes first, as when the stages were chosen.
        var stages = new EnergyStage[designs.Length];
        for (int index = stages.Length - 1; index >= 0; index--)
        {
            stages[index] = Stage(index, options, planner, cancellation);
            progress?.Invoke(1 - ((double)index / stages.Length));
        }

        return stages;
    }

    internal TimePoint[] PointsFor(EnergyPlan plan, string backend, ulong seed)
    {
        RequireSameQuestion(plan.Problem, plan.Options);
        RequireSame("`Backend`", stored.Backend, backend);
        RequireSame("`Seed`", stored.Seed, seed);
        bool Fits(EnergyStage stage, int index) =>
            stage.Time == stored.Stages[index].Time
            && stage.Design.ShotsPerPart == designs[index].ShotsPerPart
            && stage.Design.Plan.Matches(designs[index].Plan)
            && (stage.IsMixed || !points[index].HasSeveralPlans);
        if (plan.Stages.Count != designs.Length || plan.Stages.Take(points.Length).Select(Fits).Contains(false))
        {
            throw Mismatch("other stages");
        }

        return points;
    }

    // Stored files depend on exactly what goes into this hash.
    private static string FingerprintOf(AncillaProblem problem)
    {
        IEnumerable<JsonArray> terms = problem.Hamiltonian.Terms.Select(term => new JsonArray(
            term.Coefficient,
            term.Pauli.ToString()
        ));
        var question = new JsonObject { ["terms"] = new JsonArray([.. terms]), ["start"] = problem.Start.Fingerprint };
        return Digest.OfContent(question);
    }

    private static StoredEnergyRun.Request RequestOf(EnergyOptions options) =>
        new(options.Precision, options.Overlap, options.Confidence, options.MinimizeDepth, options.MaxShots);

    private static StoredEnergyRun.PlannerSettings SettingsOf(PlanOptions options) =>
        new(
            options.TargetError,
            options.MaxLcuOneNorm,
            options.Method,
            options.Circuit?.Name(),
            options.Order,
            options.Formula
        );

    private static void RequireSame<T>(string name, T then, T now)
    {
        if (!EqualityComparer<T>.Default.Equals(then, now))
        {
            throw Mismatch(Invariant($"another {name} ({then ?? (object)"none"})"));
        }
    }

    private static InputException Mismatch(string difference) =>
        new Continuation([], "The checkpoint").Refusal(difference);

    private EnergyStage Stage(int index, EnergyOptions options, Planner planner, CancellationToken cancellation)
    {
        StoredEnergyRun.Stage stage = stored.Stages[index];
        StageDesign design = designs[index];
        TimePoint? point = points.ElementAtOrDefault(index);
        bool hasOtherOptions = HasOtherOptions(stage.Planned, options.Planning);
        PlanSummary? latest = hasOtherOptions ? null : point?.Batches[^1].Plan ?? design.Plan;
        Plan Find(PlanOptions planning) =>
            PlanSource.RebuiltOrNew(planner.With(planning), stage.Time, latest, cancellation);

        // Once a stage has begun, its other shots must be no noisier than those that it was designed for.
        PlanOptions planned = PlanOptionsFor(stage, options);
        PlanOptions noNoisier = EnergyPlanner.Like(design.Plan, planned) with
        {
            MaxLcuOneNorm = Math.Max(design.Plan.LcuOneNorm, LeastCap),
        };
        if (point is { HasSeveralPlans: true } && !hasOtherOptions)
        {
            return new EnergyStage(Find(noNoisier), design, options.Overlap, isMixed: true);
        }

        Plan plan = Find(planned);
        if (plan.Summary.Matches(design.Plan) && point is not { HasSeveralPlans: true })
        {
            return new EnergyStage(plan, design with { Plan = plan.Summary }, options.Overlap);
        }

        if (hasOtherOptions)
        {
            throw Mismatch($"another plan ({design.Plan.Method} of order {design.Plan.Order})");
        }

        if (point is null)
        {
            return new EnergyStage(plan, design.For(plan.Summary), options.Overlap);
        }

        if (point.AllShots >= 2 * design.ShotsPerPart)
        {
            return new EnergyStage(plan, design, options.Overlap);
        }

        plan = Find(noNoisier);
        return new EnergyStage(plan, design, options.Overlap, isMixed: !plan.Summary.Matches(design.Plan));
    }

    private bool HasOtherOptions(StoredEnergyRun.PlannerSettings planned, PlanOptions asked)
    {
        if (stored.PlanOptions is not null)
        {
            return !JsonNode.DeepEquals(stored.PlanOptions, StoredOptions.ChangedFromDefaults(asked));
        }

        return (asked.NamesMethod && asked.Method != planned.Method)
            || (asked.Order is not null && asked.Order != planned.Order)
            || (asked.Formula is not null && asked.Formula != planned.Formula)
            || (asked.Circuit is CircuitKind circuit && circuit.Name() != planned.Circuit);
    }

    private void RequireSameQuestion(AncillaProblem problem, EnergyOptions options)
    {
        if (stored.Fingerprint != FingerprintOf(problem))
        {
            throw Mismatch("another Hamiltonian or start state");
        }

        RequireSame("`Precision`", stored.Asked.Precision, options.Precision);
        RequireSame("`Overlap`", stored.Asked.Overlap, options.Overlap);
        RequireSame("`Confidence`", stored.Asked.Confidence, options.Confidence);
        if (stored.Asked.MinimizeDepth != options.MinimizeDepth)
        {
            throw Mismatch($"a run {(stored.Asked.MinimizeDepth ? "with" : "without")} `MinimizeDepth`");
        }

        RequireSame("`MaxShots`", stored.Asked.MaxShots, options.MaxShots);
    }

    // What the user fixes stands, so that a changed option gives another plan and is refused.
    private static PlanOptions PlanOptionsFor(StoredEnergyRun.Stage stage, EnergyOptions options)
    {
        PlanOptions asked = options.Planning;
        StoredEnergyRun.PlannerSettings planned = stage.Planned;
        CircuitKind? circuit = planned.Circuit is null ? null : stage.Plan.Summary().Circuit;
        return asked with
        {
            TargetError = planned.Epsilon,
            MaxLcuOneNorm = options.MinimizeDepth ? planned.Mu : asked.MaxLcuOneNorm,
            MinimizeTotal = !options.MinimizeDepth,
            Method = asked.NamesMethod ? asked.Method : planned.Method,
            Order = asked.Order ?? planned.Order,
            Formula = asked.Formula ?? planned.Formula,
            Circuit = asked.Circuit ?? circuit,
        };
    }
}

using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The stages and the shots of an <see cref="EnergyRun"/> at one moment. It records the stages themselves, so a release
/// that would choose others still continues it. Immutable.
/// </summary>
public sealed class EnergyCheckpoint
{
    private readonly StoredEnergyRun stored;

    private EnergyCheckpoint(StoredEnergyRun stored) => this.stored = stored;

    internal ulong Seed => stored.Seed;

    /// <exception cref="InputException">The file cannot be read, is something else, or has been changed.</exception>
    public static EnergyCheckpoint Read(string path)
    {
        StoredEnergyRun stored = StoredJson.Read<StoredEnergyRun>(
            path,
            "The checkpoint",
            "a checkpoint of phase estimation",
            run => run.Schema == StoredJson.Schema
        );
        if (stored.Checksum != ChecksumOf(File.ReadAllText(path)))
        {
            throw new InputException(
                $"The checkpoint '{path}' has been changed or damaged: its checksum does not match."
            );
        }

        return new EnergyCheckpoint(stored);
    }

    /// <summary>Replaces the file whole or not at all.</summary>
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public void Save(string path)
    {
        StoredEnergyRun withChecksum = stored with { Checksum = ChecksumOf(StoredJson.Write(stored)) };
        AtomicFile.Write(path, Encoding.UTF8.GetBytes(StoredJson.Write(withChecksum)));
    }

    internal static EnergyCheckpoint Of(EnergyPlan plan, string backend, ulong seed, ShotSum[][] sums)
    {
        IEnumerable<StoredEnergyRun.Stage> stages = plan.Stages.Zip(sums, (stage, parts) =>
            new StoredEnergyRun.Stage(
                stage.Time,
                SettingsOf(stage.Plan.Options),
                StoredPlan.Of(stage.Plan.Summary),
                stage.ShotsPerPart,
                stage.FailureChance,
                Real: parts[0],
                Imaginary: parts[1]
            )
        );
        var stored = new StoredEnergyRun(
            StoredJson.Schema,
            StoredJson.Version,
            FingerprintOf(plan.Problem),
            RequestOf(plan.Options),
            backend,
            seed,
            [.. stages],
            Checksum: ""
        );
        return new EnergyCheckpoint(stored);
    }

    internal EnergyStage[] RebuildStages(
        AncillaProblem problem,
        EnergyOptions options,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        RequireSameQuestion(problem, options);
        var planners = new Planners(problem.Hamiltonian);

        // The longest goes first, as when the stages were chosen.
        var stages = new EnergyStage[stored.Stages.Length];
        for (int index = stages.Length - 1; index >= 0; index--)
        {
            StoredEnergyRun.Stage stage = stored.Stages[index];
            Plan plan = planners
                .For(PlanOptionsFor(stage, options))
                .Rebuild(stage.Time, stage.Plan.Summary(), cancellation)
                ?? throw Mismatch($"another plan ({stage.Plan.Method} of order {stage.Plan.Order})");
            stages[index] = new EnergyStage(plan, stage.ShotsPerPart, stage.FailureChance, options.Overlap);
            progress?.Invoke(1 - ((double)index / stages.Length));
        }

        return stages;
    }

    internal ShotSum[][] SumsFor(EnergyPlan plan, string backend, ulong seed)
    {
        RequireSameQuestion(plan.Problem, plan.Options);
        RequireSame("`Backend`", stored.Backend, backend);
        RequireSame("`Seed`", stored.Seed, seed);
        if (plan.Stages.Count != stored.Stages.Length || !plan.Stages.Zip(stored.Stages, IsSame).All(same => same))
        {
            throw Mismatch("other stages");
        }

        return [.. stored.Stages.Select(stage => new[] { stage.Real, stage.Imaginary })];
    }

    private static bool IsSame(EnergyStage now, StoredEnergyRun.Stage then) =>
        now.Time == then.Time && now.ShotsPerPart == then.ShotsPerPart && now.Plan.Summary.Matches(then.Plan.Summary());

    private static string ChecksumOf(string json) =>
        Digest.OfContent(JsonNode.Parse(json)!.AsObject(), except: "checksum");

    // Stored files depend on exactly what goes into this hash.
    private static string FingerprintOf(AncillaProblem problem)
    {
        IEnumerable<JsonArray> terms = problem.Hamiltonian.Terms.Select(term => new JsonArray(
            term.Coefficient,
            term.Pauli.ToString()
        ));
        var question = new JsonObject { ["terms"] = new JsonArray([.. terms]), ["start"] = problem.Start.Fingerprint };
        return ChecksumOf(question.ToJsonString());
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
            throw Mismatch(
                string.Create(CultureInfo.InvariantCulture, $"another {name} ({then?.ToString() ?? "none"})")
            );
        }
    }

    private static InputException Mismatch(string difference) =>
        new($"The checkpoint is of {difference}, and was left as it is. Repeat its options, or name another file.");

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

using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Phase estimation's answer and cost, as JSON and for a person.</summary>
/// <param name="Cost">Null for a run from a state that is too large to have a circuit.</param>
internal sealed record EnergyReport(Question Question, EnergyPlan Plan, EnergyCost? Cost, ResourceOptions Resources)
{
    public const string VaryingWeights =
        "The circuits' own weights vary, "
        + "so the confidence also assumes that the true shot overhead is at most 25% above its estimate (~).";

    public static readonly string[] MeasuredColumns = ["time", "re amplitude", "im amplitude", "energy", "error bound"];

    /// <summary>Null for a dry run, and then so are the seed and the backend.</summary>
    public EnergyResult? Result { get; init; }

    public ulong? Seed { get; init; }

    public string? Backend { get; init; }

    public DominantEigenvalue? Exact { get; init; }

    /// <summary>Whether the user gave the overlap. Otherwise it is only the default.</summary>
    public bool OverlapIsPromised { get; init; }

    private bool IsRefuted => Result is { IsRefuted: true } || Exact?.Supports(Plan.Options.Overlap) == false;

    private double ErrorBound => Result?.ErrorBound ?? Plan.ErrorBound;

    private ShotsCostReport? ShotsCost => Cost is null ? null : new(Cost, Resources.Machine, Shots);

    private long Shots => Plan.Stages.Sum(stage => stage.Shots);

    /// <summary>What speaks against the result.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (string warning in Result?.Warnings ?? [])
        {
            yield return warning;
        }

        if (Exact is { Converged: false })
        {
            yield return "Lanczos iteration did not converge, so the exact figures are those of a band of eigenvalues.";
        }

        if (Exact is not null && !Exact.Supports(Plan.Options.Overlap))
        {
            yield return $"The start state's true overlap is {Number(Exact.Overlap, "G6")}, below "
                + $"--overlap {Number(Plan.Options.Overlap)}, so the error bound does not hold. "
                + "'trotter-lcu spectrum' needs no overlap.";
        }
    }

    public JsonObject Json()
    {
        JsonObject document = JsonReport.Document(Question.Problem.Hamiltonian);
        document["state"] = Question.StateName;
        document["backend"] = Backend;
        document["seed"] = Seed;
        document["partial"] = Result?.IsPartial ?? false;
        document["energy"] = EnergyJson();
        document["stages"] = new JsonArray([.. Plan.Stages.Select(StageJson)]);
        document["totals"] = new JsonObject { ["shots"] = Shots };
        ShotsCost?.AddTo(document);
        document["notes"] = Sentences(Plan.Notes);
        document["warnings"] = Sentences(Warnings());
        return document;
    }

    public void Tables(TextWriter writer)
    {
        WriteAnswer(writer);
        writer.WriteLine();
        Problem(writer, ProblemFigures.Of(Question.Problem.Hamiltonian));
        if (Result is not null)
        {
            writer.WriteLine($"State {Question.StateName}, backend {Backend}, seed {Seed}");
            IEnumerable<string[]> rows = Result.Stages.Select(done =>
                MeasuredRow(done.Stage.Time, done.Amplitude, done.Estimate, done.Stage.ErrorBound)
            );
            Table(writer, "Measured", MeasuredColumns, rows);
        }

        WriteStages(writer);
        if (Cost is null)
        {
            writer.WriteLine("No cost is given, since the start state has too many amplitudes for a circuit.");
            return;
        }

        ShotsCost!.Write(writer);
    }

    private static JsonArray Sentences(IEnumerable<string> sentences) =>
        [.. sentences.Select(sentence => JsonValue.Create(Flags.Translate(sentence)))];

    public static string[] MeasuredRow(double time, Complex amplitude, double estimate, double errorBound) =>
        [
            Number(time, "G6"),
            Number(amplitude.Real, "F2"),
            Number(amplitude.Imaginary, "F2"),
            Energy(estimate, errorBound),
            PlainBound(errorBound),
        ];

    // Such as 0.0016, which reads better beside an energy than 1.60e-3.
    public static string PlainBound(double bound) =>
        Number(double.Parse(Bound(bound), CultureInfo.InvariantCulture), "G3");

    // One digit more than an error bar would warrant, since the bound is shown to three.
    public static string Energy(double value, double errorBound) => Warranted(value, errorBound / 10);

    private static string[] StageRow(EnergyStage stage)
    {
        PlanSummary plan = stage.Plan.Summary;
        return
        [
            Number(stage.Time),
            Count(stage.Shots),
            Marked(plan, Count(plan.Rotations)),
            Marked(plan, Count(plan.Cnots)),
            plan.Method,
            $"{plan.Order} {plan.Formula}".Trim(),
            plan.Circuit.Name(),
            Count(plan.Segments),
            Marked(plan, Number(plan.LcuOneNorm, "G4")),
            Bound(plan.ErrorBound),
        ];
    }

    private JsonObject EnergyJson()
    {
        var energy = new JsonObject
        {
            ["estimate"] = Result?.Estimate,
            ["errorBound"] = ErrorBound,
            ["confidence"] = IsRefuted ? null : Plan.Options.Confidence,
            ["confidenceIsProven"] = Plan.ConfidenceIsProven && !IsRefuted,
            ["assumedOverlap"] = Plan.Options.Overlap,
            ["overlapIsPromised"] = OverlapIsPromised,
        };
        if (Exact is not null)
        {
            energy["exact"] = Exact.Energy;
            energy["overlap"] = Exact.Overlap;
        }

        return energy;
    }

    private JsonObject StageJson(EnergyStage stage, int index)
    {
        StageResult? result = Result?.Stages.ElementAtOrDefault(index);
        return new JsonObject
        {
            ["time"] = stage.Time,
            ["epsilon"] = stage.Plan.Options.TargetError,
            ["options"] = StageOptions(stage),
            ["plan"] = StoredJson.Of(stage.Plan.Summary),
            ["shots"] = stage.Shots,
            ["errorBound"] = stage.ErrorBound,
            ["re"] = result?.Amplitude.Real,
            ["im"] = result?.Amplitude.Imaginary,
            ["estimate"] = result?.Estimate,
        };
    }

    private void WriteAnswer(TextWriter writer)
    {
        string overlap = Number(Plan.Options.Overlap);
        writer.WriteLine(Headline());
        if (Exact is not null)
        {
            writer.WriteLine($"Exact:  {ExactEnergy(Exact.Energy)}, with the overlap {Number(Exact.Overlap, "G6")}");
        }

        if (Result is { IsPartial: true })
        {
            writer.WriteLine($"This is partial: {Result.Stages.Count} of {Plan.Stages.Count} stages are done.");
        }

        writer.WriteLine(
            IsRefuted
                ? $"The bound of {PlainBound(ErrorBound)} does NOT hold here: see the warning."
                : $"This is the eigenvalue on which the start state has a weight of at least {overlap}, "
                    + $"which need not be the lowest. {Assumptions()}"
        );
    }

    private string Headline()
    {
        string accuracy = $"{PlainBound(ErrorBound)} with confidence {Number(Plan.Options.Confidence)}";
        if (Result is null)
        {
            return $"The energy to within {accuracy} {(IsRefuted ? "would take" : "takes")} {Count(Shots)} shots: "
                + $"{PhysicalReport.Runtime(Cost!.RuntimeSeconds)} on {Count(Cost.Deepest.Qubits)} physical qubits.";
        }

        string energy = $"Energy: {Energy(Result.Estimate, ErrorBound)}";
        if (IsRefuted)
        {
            return $"{energy}, with no error bound and no confidence";
        }

        string condition = OverlapIsPromised ? "" : $", if the overlap is at least {Number(Plan.Options.Overlap)}";
        return $"{energy} ± {accuracy}{condition}";
    }

    // Ten digits, or as many as it takes to judge the estimate by.
    private string ExactEnergy(double energy)
    {
        double needed = Math.Ceiling(Math.Log10(Math.Abs(energy) / Plan.Options.Precision)) + 2;
        return Number(energy, $"G{Math.Clamp(needed, 10, 15)}");
    }

    private string Assumptions()
    {
        const string Assumed =
            "That weight is assumed: it is the default of --overlap, and the run has not shown that the state has it.";
        if (Plan.ConfidenceIsProven)
        {
            return OverlapIsPromised ? "Given that weight, the bound is proven." : Assumed;
        }

        return $"{(OverlapIsPromised ? "The bound assumes that weight." : Assumed)} {VaryingWeights}";
    }

    private void WriteStages(TextWriter writer)
    {
        string[] columns = ["time", "shots", "rotations", "CNOTs", "method", "order", "circuit", "segments", "μ", "ε"];
        int qubits = Plan.Stages.Max(stage => stage.Plan.Summary.Qubits);
        Table(
            writer,
            $"Stages on up to {Count(qubits)} qubits (gates are means per shot)",
            columns,
            Plan.Stages.Select(StageRow)
        );
        IGrouping<string, EnergyStage>[] alike = [.. Plan.Stages.GroupBy(StageOptions)];
        foreach (IGrouping<string, EnergyStage> stages in alike)
        {
            string times = string.Join(", ", stages.Select(stage => Number(stage.Time)));
            string which = alike.Length == 1 ? "a stage" : $"t = {times}";
            writer.WriteLine($"To export or submit {which}, give its --time with: {stages.Key}");
        }
    }

    // All that another command needs, beside the problem and the time, to get a stage's plan.
    private static string StageOptions(EnergyStage stage)
    {
        PlanOptions planned = stage.Plan.Options;
        string objective = planned.MinimizeTotal ? "total" : "depth";
        List<string> words = ["--amplitude", "--epsilon", Number(planned.TargetError), "--optimize", objective];
        void AddIfSet(string option, Func<PlanOptions, object?> value)
        {
            if (!Equals(value(planned), value(new PlanOptions())))
            {
                words.AddRange(option, FormattableString.Invariant($"{value(planned)}"));
            }
        }

        AddIfSet("--mu", options => options.MaxLcuOneNorm);
        AddIfSet("--method", options => options.Method);
        AddIfSet("--circuit", options => options.Circuit?.Name());
        AddIfSet("--order", options => options.Order);
        AddIfSet("--formula", options => options.Formula);
        AddIfSet("--degree", options => options.Degree);
        AddIfSet("--trotter-terms", options => options.TrotterTerms);
        AddIfSet("--bound", options => options.UsePaperBounds ? "paper" : null);
        AddIfSet("--term-order", options => options.KeepTermOrder ? "given" : null);
        AddIfSet("--cost", options => options.Cost.ToString().ToLowerInvariant());
        AddIfSet("--ancillas", options => options.Ancillas);
        AddIfSet("--memory-budget", options => options.MemoryBudget);
        AddIfSet("--work-budget", options => options.WorkBudget);
        return string.Join(' ', words);
    }
}

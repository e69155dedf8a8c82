using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.PlanReport;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Phase estimation's answer and cost, as JSON and for a person.</summary>
/// <param name="Cost">Null for a run from a state that is too large to have a circuit.</param>
internal sealed record EnergyReport(Origin Origin, EnergyPlan Plan, ShotsCostReport? Cost)
{
    /// <summary>Null for a dry run.</summary>
    public EnergyResult? Result { get; init; }

    public DominantEigenvalue? Exact { get; init; }

    /// <summary>Whether the user gave the overlap. Otherwise it is only the default.</summary>
    public bool OverlapIsPromised { get; init; }

    private bool IsRefuted => Result is { IsRefuted: true } || Exact?.Supports(Plan.Options.Overlap) == false;

    private double ErrorBound => Result?.ErrorBound ?? Plan.ErrorBound;

    private EnergyAnswer Answer =>
        new(
            Result?.Estimate,
            ErrorBound,
            IsRefuted ? null : Plan.Options.Confidence,
            Plan.ConfidenceIsProven && !IsRefuted,
            Plan.Options.Overlap
        );

    private long Shots => Plan.Stages.Sum(stage => stage.Shots);

    public void Write(Destination destination, Terminal terminal)
    {
        terminal.Warn(Warnings());
        destination.Write(Json, Tables);
    }

    // What speaks against the result.
    private IEnumerable<string> Warnings()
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

    private JsonObject Json()
    {
        JsonObject document = Origin.Document(Result?.IsPartial ?? false);
        document["energy"] = EnergyJson();
        document["stages"] = new JsonArray([.. Plan.Stages.Select(StageJson)]);
        document["totals"] = new JsonObject { ["shots"] = Shots };
        Cost?.AddTo(document);
        document["notes"] = JsonReport.Sentences(Plan.Notes);
        document["warnings"] = JsonReport.Sentences(Warnings());
        return document;
    }

    private void Tables(Page page)
    {
        WriteAnswer(page);
        page.Line("");
        Problem(page, Origin.Problem);
        if (Result is not null)
        {
            page.Line($"State {Origin.State}, backend {Origin.Backend}, seed {Origin.Seed}");
            IEnumerable<string[]> rows = Result.Stages.Select(done =>
                EnergyAnswer.MeasuredRow(done.Stage.Time, done.Amplitude, done.Estimate, done.Stage.ErrorBound)
            );
            page.Table("Measured", EnergyAnswer.MeasuredColumns, rows);
        }

        WriteStages(page);
        if (Cost is null)
        {
            page.Line("No cost is given, since the start state has too many amplitudes for a circuit.");
            return;
        }

        Cost.Write(page);
    }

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
        JsonObject energy = Answer.Json();
        energy["overlapIsPromised"] = OverlapIsPromised;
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

    private void WriteAnswer(Page page)
    {
        string overlap = Number(Plan.Options.Overlap);
        page.Line(Result is null ? Forecast() : Answer.Headline(OverlapIsPromised));
        if (Exact is not null)
        {
            page.Line($"Exact:  {ExactEnergy(Exact.Energy)}, with the overlap {Number(Exact.Overlap, "G6")}");
        }

        if (Result is { IsPartial: true })
        {
            page.Line($"This is partial: {Result.Stages.Count} of {Plan.Stages.Count} stages are done.");
        }

        page.Line(
            IsRefuted
                ? $"The bound of {PlainBound(ErrorBound)} does NOT hold here: see the warning."
                : $"This is the eigenvalue on which the start state has a weight of at least {overlap}, "
                    + $"which need not be the lowest. {Assumptions()}"
        );
    }

    private string Forecast() =>
        $"The energy to within {PlainBound(ErrorBound)} with confidence {Number(Plan.Options.Confidence)} "
        + $"{(IsRefuted ? "would take" : "takes")} {Count(Shots)} shots: {Cost!.TimeAndQubits}.";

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

        return $"{(OverlapIsPromised ? "The bound assumes that weight." : Assumed)} {EnergyAnswer.VaryingWeights}";
    }

    private void WriteStages(Page page)
    {
        string[] columns = ["time", "shots", "rotations", "CNOTs", "method", "order", "circuit", "segments", "μ", "ε"];
        int qubits = Plan.Stages.Max(stage => stage.Plan.Summary.Qubits);
        string title = $"Stages on up to {Count(qubits)} qubits (gates are means per shot)";
        page.Table(title, columns, Plan.Stages.Select(StageRow));
        IGrouping<string, EnergyStage>[] alike = [.. Plan.Stages.GroupBy(StageOptions)];
        foreach (IGrouping<string, EnergyStage> stages in alike)
        {
            string times = string.Join(", ", stages.Select(stage => Number(stage.Time)));
            string which = alike.Length == 1 ? "a stage" : $"t = {times}";
            page.Line($"To export or submit {which}, give its --time with: {stages.Key}");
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

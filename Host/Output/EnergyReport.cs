using System.Globalization;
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
internal sealed record EnergyReport(Question Question, EnergyPlan Plan, EnergyCost Cost, ResourceOptions Resources)
{
    /// <summary>Null for a dry run, and then so are the seed and the backend.</summary>
    public EnergyResult? Result { get; init; }

    public ulong? Seed { get; init; }

    public string? Backend { get; init; }

    public DominantEigenvalue? Exact { get; init; }

    private double ErrorBound => Result?.ErrorBound ?? Plan.ErrorBound;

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
                + $"--overlap {Number(Plan.Options.Overlap)}, so the error bound does not hold.";
        }
    }

    public JsonObject Json()
    {
        JsonObject totals = JsonReport.Of(Cost.Totals);
        totals["shots"] = Shots;
        totals["runtimeSeconds"] = Cost.RuntimeSeconds;
        totals["physical"] = JsonReport.Of(Cost.Deepest);

        JsonObject document = JsonReport.Document(Question.Problem.Hamiltonian);
        document["state"] = Question.StateName;
        document["backend"] = Backend;
        document["seed"] = Seed;
        document["partial"] = Result?.IsPartial ?? false;
        document["energy"] = EnergyJson();
        document["stages"] = new JsonArray([.. Plan.Stages.Select(StageJson)]);
        document["totals"] = totals;
        document["preparation"] = JsonReport.Of(Cost.Preparation);
        document["synthesis"] = JsonReport.Of(Resources.Synthesis);
        document["machine"] = JsonReport.Of(Resources.Machine);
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
            string[] columns = ["time", "re amplitude", "im amplitude", "energy", "error bound"];
            Table(writer, "Measured", columns, Result.Stages.Select(MeasuredRow));
        }

        WriteStages(writer);
        WriteTotals(writer);
        PhysicalReport.Write(writer, Cost.Deepest, Resources.Machine, "the deepest shot", Cost.RuntimeSeconds);
    }

    private static JsonArray Sentences(IEnumerable<string> sentences) =>
        [.. sentences.Select(sentence => JsonValue.Create(Flags.Translate(sentence)))];

    private static string[] MeasuredRow(StageResult result) =>
        [
            Number(result.Stage.Time, "G6"),
            Number(result.Amplitude.Real, "F2"),
            Number(result.Amplitude.Imaginary, "F2"),
            Energy(result.Estimate, result.Stage.ErrorBound),
            PlainBound(result.Stage.ErrorBound),
        ];

    // Such as 0.0016, which reads better beside an energy than 1.60e-3.
    private static string PlainBound(double bound) =>
        Number(double.Parse(Bound(bound), CultureInfo.InvariantCulture), "G3");

    // One digit more than an error bar would warrant, since the bound is shown to three.
    private static string Energy(double value, double errorBound) => Warranted(value, errorBound / 10);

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
            ["confidence"] = Plan.Options.Confidence,
            ["confidenceIsProven"] = Plan.ConfidenceIsProven,
            ["assumedOverlap"] = Plan.Options.Overlap,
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
        string accuracy = $"{PlainBound(ErrorBound)} with confidence {Number(Plan.Options.Confidence)}";
        if (Result is null)
        {
            writer.WriteLine(
                $"The energy to within {accuracy} takes {Count(Shots)} shots: "
                    + $"{PhysicalReport.Runtime(Cost.RuntimeSeconds)} on "
                    + $"{Count(Cost.Deepest.Qubits)} physical qubits."
            );
        }
        else
        {
            writer.WriteLine($"Energy: {Energy(Result.Estimate, ErrorBound)} ± {accuracy}");
        }

        if (Exact is not null)
        {
            writer.WriteLine($"Exact:  {Number(Exact.Energy, "G10")}, with the overlap {Number(Exact.Overlap, "G6")}");
        }

        if (Result is { IsPartial: true })
        {
            writer.WriteLine($"This is partial: {Result.Stages.Count} of {Plan.Stages.Count} stages are done.");
        }

        writer.WriteLine(
            "This is the eigenvalue on which the start state has a weight of at least "
                + $"{Number(Plan.Options.Overlap)}, which need not be the lowest. {Assumptions()}"
        );
    }

    private string Assumptions()
    {
        if (Result is { Warnings.Count: > 0 } || Exact?.Supports(Plan.Options.Overlap) == false)
        {
            return "The bound assumes that weight, and does NOT hold here: see the warning.";
        }

        if (Plan.ConfidenceIsProven)
        {
            return "Given that weight, the bound is proven.";
        }

        return "The bound assumes that weight. The circuits' own weights vary, "
            + "so the confidence also assumes that the true shot overhead is at most 25% above its estimate (~).";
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

    // What must be added to the user's own options to get a stage's plan from another command.
    private string StageOptions(EnergyStage stage)
    {
        PlanOptions planned = stage.Plan.Options;
        PlanOptions asked = Plan.Options.Planning;
        string objective = planned.MinimizeTotal ? "total" : "depth";
        List<string> words = ["--amplitude", "--epsilon", Number(planned.TargetError), "--optimize", objective];
        void AddIfChosen(string option, Func<PlanOptions, string?> value)
        {
            if (value(planned) is string chosen && chosen != value(asked))
            {
                words.AddRange(option, chosen);
            }
        }

        AddIfChosen("--mu", options => options.MaxLcuOneNorm is double mu ? Number(mu) : null);
        AddIfChosen("--method", options => options.Method);
        AddIfChosen("--circuit", options => options.Circuit?.Name());
        AddIfChosen("--order", options => options.Order?.ToString(CultureInfo.InvariantCulture));
        AddIfChosen("--formula", options => options.Formula);
        return string.Join(' ', words);
    }

    private void WriteTotals(TextWriter writer)
    {
        static string[] Row(string name, GateTotals gates) =>
            [name, Count(gates.Rotations), Count(gates.Cnots), Count(gates.TGates)];

        List<string[]> rows = [Row($"all {Count(Shots)} shots", Cost.Totals)];
        if (Cost.Preparation.Rotations + Cost.Preparation.Cnots > 0)
        {
            rows.Add(Row("of each shot, the start state", Cost.Preparation));
        }

        string title = $"Logical cost ({PhysicalReport.SynthesisText(Resources.Synthesis)})";
        Table(writer, title, ["", "rotations", "CNOTs", "T gates"], rows);
    }
}

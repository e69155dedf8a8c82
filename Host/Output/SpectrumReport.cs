using System.Text.Json.Nodes;
using TrotterLcu.Host.Plots;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>A spectrum's lines and cost, as JSON and for a person.</summary>
internal sealed record SpectrumReport(Origin Origin, SpectrumEffort Effort)
{
    /// <summary>Null for a dry run.</summary>
    public SpectrumResult? Result { get; init; }

    public bool IsPartial { get; init; }

    /// <summary>That on a fault-tolerant machine, if it was asked for.</summary>
    public ShotsCostReport? Cost { get; init; }

    public ExactSpectrum? Exact { get; init; }

    /// <summary>Those of the exact lines.</summary>
    public IReadOnlyList<string> ObservableNames { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The shots of some shards, which a later merge needs.</summary>
    private StoredSpectrum? Shards { get; init; }

    private bool IsRefuted => Result?.Warnings.Count > 0;

    /// <summary>The report of stored shots alone. There must be some.</summary>
    public static SpectrumReport Of(StoredSpectrum stored) =>
        new SpectrumReport(new Origin(stored.Problem, State: null), stored.Result()!.Effort).With(stored);

    public SpectrumReport With(StoredSpectrum stored)
    {
        SpectrumResult result = stored.Result()!;
        StoredRun run = stored.Run;
        return this with
        {
            Result = result,
            Effort = result.Effort,
            Origin = Origin with { Backend = run.Backend, Seed = run.Result.Seed },
            IsPartial = run.Result.IsPartial,
            Notes = run.Result.Notes,
            Shards = run.Shards.Count < run.ShardCount ? stored : null,
        };
    }

    public void Write(Destination destination, Terminal terminal)
    {
        terminal.Note(Notes);
        terminal.Warn(Warnings());
        destination.Write(Json, Tables);
        destination.Plot?.Write(LinesChart.Of(Effort, Result, Exact));
    }

    private IEnumerable<string> Warnings()
    {
        IEnumerable<string> warnings = Result?.Warnings ?? [];
        return Exact is { Converged: false }
            ? warnings.Append("Lanczos iteration did not converge, so some exact lines stand for bands of eigenvalues.")
            : warnings;
    }

    private JsonObject Json()
    {
        JsonObject document = Origin.Document(IsPartial);
        document["resolution"] = Effort.Resolution;
        document["confidence"] = IsRefuted ? null : Effort.Confidence;
        document["confidenceIsProven"] = Effort.ConfidenceIsProven && !IsRefuted;
        document["lines"] = JsonReport.List(Result?.Lines);
        document["unseen"] = Result is null ? null : JsonReport.Of(new { Result.Unseen.Below, Result.Unseen.Weight });
        document["curve"] = new JsonObject
        {
            ["energies"] = JsonReport.List(Result?.Energies),
            ["values"] = JsonReport.List(Result?.Values),
            ["errorBound"] = Effort.ErrorBound,
        };
        document["totals"] = new JsonObject
        {
            ["shots"] = Effort.Shots,
            ["times"] = Effort.Times,
            ["longestTime"] = Effort.LongestTime,
            ["rotations"] = Effort.Rotations,
            ["cnots"] = Effort.Cnots,
        };
        document["plan"] = StoredJson.Of(Effort.Deepest);
        document["notes"] = JsonReport.Sentences(Notes);
        document["warnings"] = JsonReport.Sentences(Warnings());
        Cost?.AddTo(document);
        if (Exact is not null)
        {
            document["exact"] = JsonReport.List(
                Exact.Lines.Select(line => new
                {
                    line.Energy,
                    line.Weight,
                    Observables = ObservableNames.Zip(line.Observables, (name, value) => new { name, value }),
                })
            );
        }

        if (Shards is not null)
        {
            document["stored"] = Shards.ToJson();
        }

        return document;
    }

    private void Tables(Page page)
    {
        Problem(page, Origin.Problem);
        if (Result is null)
        {
            page.Paragraph(
                $"At the resolution {Number(Effort.Resolution)}, {Count(Effort.Shots)} shots give the curve to within "
                    + $"{PlainBound(Effort.ErrorBound)} with confidence {Number(Effort.Confidence)}. "
                    + $"A line of twice that weight is sure to rise above it.{Assumption()}"
            );
        }
        else
        {
            WriteLines(page, Result);
        }

        if (Exact is not null)
        {
            WriteExact(page, Exact);
        }

        string times = $"{Count(Effort.Times)} times up to {Number(Effort.LongestTime, "G4")}";
        string[] totals = [Count(Effort.Shots), Count(Effort.Rotations), Count(Effort.Cnots)];
        page.Table($"The evolutions of all shots, at {times}", ["shots", "rotations", "CNOTs"], [totals]);
        page.Table(
            "The deepest circuit (gates are means per shot)",
            PlanReport.Columns,
            [PlanReport.Row(Effort.Deepest)]
        );
        PlanReport.Remarks(page, [new(Effort.LongestTime, Effort.Deepest)]);
        Cost?.Write(page);
    }

    private void WriteLines(Page page, SpectrumResult result)
    {
        static string?[] Row(SpectralLine line) =>
            [
                Measured(line.Energy, line.StandardError),
                Measured(line.Weight, line.WeightError),
                PlainBound(line.Radius),
                .. line.Observables.Select(found => Measured(found.Estimate, found.StandardError)),
                line.IsTooWide ? "several" : null,
            ];

        string title = $"Lines at the resolution {Number(Effort.Resolution)} ({Origin.Backend}, seed {Origin.Seed})";
        if (result.Lines.Count == 0)
        {
            page.Paragraph($"{title}: none rises above the bound. Use more --shots or a larger --resolution.");
        }
        else
        {
            IEnumerable<string> names = result.Lines[0].Observables.Select(found => found.Name);
            page.Table(
                title,
                ["energy ± standard error", "weight", "radius", .. names, "eigenvalues"],
                result.Lines.Select(Row)
            );
            if (result.Lines.Any(line => line.IsTooWide))
            {
                page.Line("  several: the peak is too wide to be one line. A smaller --resolution may part it.");
            }
        }

        page.Line("");
        if (IsPartial)
        {
            page.Line("This is partial. The bound allows for times with no shots, but the fit is poor.");
        }

        page.Line(IsRefuted ? "The bounds do NOT hold here: see the warning." : Proven(result));
    }

    private string Proven(SpectrumResult result) =>
        $"With confidence {Number(Effort.Confidence)}: an eigenvalue lies within each radius, the curve is right to "
        + $"{PlainBound(Effort.ErrorBound)}, and no eigenstate below {Below(result)} "
        + $"has a weight above {PlainBound(result.Unseen.Weight)}.{Assumption()} "
        + "The other figures are fitted: eigenvalues closer than about twice the resolution give their weighted mean.";

    // Rounded down, so that what is printed still holds.
    private string Below(SpectrumResult result)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(Effort.Resolution)) - 1);
        return Warranted(Math.Floor(result.Unseen.Below / lastDigit) * lastDigit, Effort.Resolution);
    }

    private string Assumption() =>
        Effort.ConfidenceIsProven
            ? ""
            : " The circuits' weights vary, so this assumes that the shot overhead is at most 25% above its estimate.";

    private void WriteExact(Page page, ExactSpectrum exact)
    {
        double least = LinesChart.LeastWeightShown(Effort, exact);
        IEnumerable<string[]> rows =
            from line in exact.Lines
            where line.Weight >= least
            let values = line.Observables.Select(value => Warranted(value, 1e-3))
            select (string[])
                [
                    Number(line.Energy, "G10"),
                    Number(line.Weight, "F4"),
                    .. ObservableNames.Select((_, index) => values.ElementAtOrDefault(index) ?? ""),
                ];
        string title = $"Exact lines with a weight of {Number(least, "G2")} or more";
        page.Table(title, ["energy", "weight", .. ObservableNames], rows);
    }
}

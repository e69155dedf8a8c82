using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Plots;
using TrotterLcu.Host.Wording;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.EnergyReport;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>A spectrum's lines and cost, as JSON and for a person.</summary>
internal sealed record SpectrumReport(SpectrumEffort Effort, ProblemFigures Problem)
{
    /// <summary>Null for a dry run.</summary>
    public SpectrumResult? Result { get; init; }

    public string? State { get; init; }

    public string? Backend { get; init; }

    public ulong? Seed { get; init; }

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
        new SpectrumReport(stored.Result()!.Effort, stored.Problem).With(stored);

    public SpectrumReport With(StoredSpectrum stored)
    {
        SpectrumResult result = stored.Result()!;
        StoredRun run = stored.Run;
        return this with
        {
            Result = result,
            Effort = result.Effort,
            Backend = run.Backend,
            Seed = run.Result.Seed,
            IsPartial = run.Result.IsPartial,
            Notes = run.Result.Notes,
            Shards = run.Shards.Count < run.ShardCount ? stored : null,
        };
    }

    public void Write(Destination destination, Terminal terminal, PlotFile? plot = null)
    {
        terminal.Note(Notes);
        terminal.Warn(Warnings());
        destination.Write(destination.NeedsJson ? Json() : [], Tables);
        if (plot is not null)
        {
            terminal.While("Drawing", () => plot.Write(LinesChart.Of(Effort, Result, Exact)));
        }
    }

    private static JsonNode? List<T>(IEnumerable<T> values) =>
        JsonSerializer.SerializeToNode(values, StoredJson.Options);

    private IEnumerable<string> Warnings()
    {
        IEnumerable<string> warnings = Result?.Warnings ?? [];
        return Exact is { Converged: false }
            ? warnings.Append("Lanczos iteration did not converge, so some exact lines stand for bands of eigenvalues.")
            : warnings;
    }

    private JsonObject Json()
    {
        JsonObject document = JsonReport.Of(
            new
            {
                JsonReport.Schema,
                StoredJson.Version,
                Problem,
                State,
                Backend,
                Seed,
                Partial = IsPartial,
                Effort.Resolution,
                Confidence = IsRefuted ? (double?)null : Effort.Confidence,
                ConfidenceIsProven = Effort.ConfidenceIsProven && !IsRefuted,
                Lines = Result?.Lines.Select(LineJson),
                Unseen = Result is null ? null : new { Result.Unseen.Below, Result.Unseen.Weight },
                Curve = new
                {
                    Result?.Energies,
                    Result?.Values,
                    Effort.ErrorBound,
                },
                Totals = new
                {
                    Effort.Shots,
                    Effort.Times,
                    Effort.LongestTime,
                    Effort.Rotations,
                    Effort.Cnots,
                },
                Plan = StoredJson.Of(Effort.Deepest),
                Notes = Notes.Select(Flags.Translate),
                Warnings = Warnings().Select(Flags.Translate),
            }
        );
        Cost?.AddTo(document);
        if (Exact is not null)
        {
            document["exact"] = List(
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

    private static JsonObject LineJson(SpectralLine line) =>
        JsonReport.Of(
            new
            {
                line.Energy,
                line.StandardError,
                line.Weight,
                line.WeightError,
                line.Radius,
                TooWide = line.IsTooWide,
                Observables = line.Observables.Select(found => new
                {
                    found.Name,
                    found.Estimate,
                    found.StandardError,
                }),
            }
        );

    private void Tables(TextWriter writer)
    {
        TextReport.Problem(writer, Problem);
        if (Result is null)
        {
            writer.WriteLine();
            writer.WriteLine(
                $"At the resolution {Number(Effort.Resolution)}, {Count(Effort.Shots)} shots give the curve to within "
                    + $"{PlainBound(Effort.ErrorBound)} with confidence {Number(Effort.Confidence)}. "
                    + $"A line of twice that weight is sure to rise above it.{Assumption()}"
            );
        }
        else
        {
            WriteLines(writer, Result);
        }

        if (Exact is not null)
        {
            WriteExact(writer, Exact);
        }

        string times = $"{Count(Effort.Times)} times up to {Number(Effort.LongestTime, "G4")}";
        string[] totals = [Count(Effort.Shots), Count(Effort.Rotations), Count(Effort.Cnots)];
        Table(writer, $"The evolutions of all shots, at {times}", ["shots", "rotations", "CNOTs"], [totals]);
        Table(writer, "The deepest circuit (gates are means per shot)", PlanColumns, [PlanRow(Effort.Deepest)]);
        ExplainMarks(writer, [Effort.Deepest]);
        Cost?.Write(writer);
    }

    private void WriteLines(TextWriter writer, SpectrumResult result)
    {
        static string[] Row(SpectralLine line) =>
            [
                Measured(line.Energy, line.StandardError),
                Measured(line.Weight, line.WeightError),
                PlainBound(line.Radius),
                .. line.Observables.Select(found => Measured(found.Estimate, found.StandardError)),
                line.IsTooWide ? "several" : "",
            ];

        string title = $"Lines at the resolution {Number(Effort.Resolution)} ({Backend}, seed {Seed})";
        if (result.Lines.Count == 0)
        {
            writer.WriteLine();
            writer.WriteLine($"{title}: none rises above the bound. Use more --shots or a larger --resolution.");
        }
        else
        {
            bool anyWide = result.Lines.Any(line => line.IsTooWide);
            string[] columns =
            [
                "energy ± standard error",
                "weight",
                "radius",
                .. result.Lines[0].Observables.Select(found => found.Name),
                .. anyWide ? ["eigenvalues"] : Array.Empty<string>(),
            ];
            Table(writer, title, columns, result.Lines.Select(line => Row(line)[..columns.Length]));
            if (anyWide)
            {
                writer.WriteLine("  several: the peak is too wide to be one line. A smaller --resolution may part it.");
            }
        }

        writer.WriteLine();
        if (IsPartial)
        {
            writer.WriteLine("This is partial. The bound allows for times with no shots, but the fit is poor.");
        }

        writer.WriteLine(IsRefuted ? "The bounds do NOT hold here: see the warning." : Proven(result));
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

    private void WriteExact(TextWriter writer, ExactSpectrum exact)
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
        Table(writer, title, ["energy", "weight", .. ObservableNames], rows);
    }
}

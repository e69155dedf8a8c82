using System.Text.Json.Nodes;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Wording;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>An energy from counts, under the keys and in the words of <see cref="EnergyReport"/>.</summary>
internal sealed class CountedEnergyReport(
    EigenvalueManifest manifest,
    CountedEnergy result,
    IReadOnlyList<string> notes
)
{
    public void Write(Destination destination, Terminal terminal)
    {
        terminal.Note(notes);
        terminal.Warn(result.Warnings);
        destination.Write(Json(), Tables);
    }

    private JsonObject Json() =>
        JsonReport.Of(
            new
            {
                JsonReport.Schema,
                StoredJson.Version,
                manifest.Problem,
                manifest.Circuits.State,
                Backend = "counts",
                manifest.Circuits.Seed,
                Partial = result.IsPartial,
                Energy = new
                {
                    result.Estimate,
                    result.ErrorBound,
                    result.Confidence,
                    result.ConfidenceIsProven,
                    AssumedOverlap = result.Overlap,
                },
                Stages = result.Stages.Select(stage => new
                {
                    stage.Time,
                    stage.ErrorBound,
                    Re = stage.Amplitude.Real,
                    Im = stage.Amplitude.Imaginary,
                    stage.Estimate,
                }),
                Notes = notes.Select(Flags.Translate),
                Warnings = result.Warnings.Select(Flags.Translate),
            }
        );

    private void Tables(TextWriter writer)
    {
        string energy = $"Energy: {EnergyReport.Energy(result.Estimate, result.ErrorBound)}";
        writer.WriteLine(
            result.Confidence is double confidence
                ? $"{energy} ± {EnergyReport.PlainBound(result.ErrorBound)} with confidence {Number(confidence)}, "
                    + $"if the overlap is at least {Number(result.Overlap)}"
                : $"{energy}, with no error bound and no confidence"
        );
        if (result.IsPartial)
        {
            writer.WriteLine(
                $"This is partial: {result.Stages.Count} of {manifest.Circuits.Points.Count} stages have enough shots."
            );
        }

        if (result is { Confidence: not null, ConfidenceIsProven: false })
        {
            writer.WriteLine(EnergyReport.VaryingWeights);
        }

        IEnumerable<string[]> rows = result.Stages.Select(stage =>
            EnergyReport.MeasuredRow(stage.Time, stage.Amplitude, stage.Estimate, stage.ErrorBound)
        );
        Table(writer, $"Measured (counts, seed {manifest.Circuits.Seed})", EnergyReport.MeasuredColumns, rows);
    }
}

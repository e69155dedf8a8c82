using System.Text.Json.Nodes;
using TrotterLcu.Export.Eigenvalues;

namespace TrotterLcu.Host.Output;

/// <summary>An energy from counts, under the keys and in the words of <see cref="EnergyReport"/>.</summary>
internal sealed class CountedEnergyReport(
    EigenvalueManifest manifest,
    CountedEnergy result,
    IReadOnlyList<string> notes
)
{
    private EnergyAnswer Answer =>
        new(result.Estimate, result.ErrorBound, result.Confidence, result.ConfidenceIsProven, result.Overlap);

    public void Write(Destination destination, Terminal terminal)
    {
        terminal.Note(notes);
        terminal.Warn(result.Warnings);
        destination.Write(Json, Tables);
    }

    private JsonObject Json()
    {
        var stages = result.Stages.Select(stage => new
        {
            stage.Time,
            stage.ErrorBound,
            Re = stage.Amplitude.Real,
            Im = stage.Amplitude.Imaginary,
            stage.Estimate,
        });
        JsonObject document = Origin.Of(manifest).Document(result.IsPartial);
        document["energy"] = Answer.Json();
        document["stages"] = JsonReport.List(stages);
        document["notes"] = JsonReport.Sentences(notes);
        document["warnings"] = JsonReport.Sentences(result.Warnings);
        return document;
    }

    private void Tables(Page page)
    {
        page.Line(Answer.Headline(overlapIsPromised: false));
        if (result.IsPartial)
        {
            page.Line(
                $"This is partial: {result.Stages.Count} of {manifest.Circuits.Points.Count} stages have enough shots."
            );
        }

        if (result is { Confidence: not null, ConfidenceIsProven: false })
        {
            page.Line(EnergyAnswer.VaryingWeights);
        }

        IEnumerable<string[]> rows = result.Stages.Select(stage =>
            EnergyAnswer.MeasuredRow(stage.Time, stage.Amplitude, stage.Estimate, stage.ErrorBound)
        );
        page.Table($"Measured (counts, seed {manifest.Circuits.Seed})", EnergyAnswer.MeasuredColumns, rows);
    }
}

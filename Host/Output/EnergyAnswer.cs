using System.Numerics;
using System.Text.Json.Nodes;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>An energy with its bound, from shots taken here or from counts. The names are keys of the JSON.</summary>
/// <param name="Estimate">Null for a dry run.</param>
/// <param name="Confidence">Null when something speaks against what the bound assumes.</param>
internal sealed record EnergyAnswer(
    double? Estimate,
    double ErrorBound,
    double? Confidence,
    bool ConfidenceIsProven,
    double AssumedOverlap
)
{
    public const string VaryingWeights =
        "The circuits' own weights vary, "
        + "so the confidence also assumes that the true shot overhead is at most 25% above its estimate (~).";

    public static readonly string[] MeasuredColumns = ["time", "re amplitude", "im amplitude", "energy", "error bound"];

    public static string[] MeasuredRow(double time, Complex amplitude, double estimate, double errorBound) =>
        [
            Number(time, "G6"),
            Number(amplitude.Real, "F2"),
            Number(amplitude.Imaginary, "F2"),
            Energy(estimate, errorBound),
            PlainBound(errorBound),
        ];

    public JsonObject Json() => JsonReport.Of(this);

    public string Headline(bool overlapIsPromised)
    {
        string energy = $"Energy: {Energy(Estimate!.Value, ErrorBound)}";
        if (Confidence is not double confidence)
        {
            return $"{energy}, with no error bound and no confidence";
        }

        string condition = overlapIsPromised ? "" : $", if the overlap is at least {Number(AssumedOverlap)}";
        return $"{energy} ± {PlainBound(ErrorBound)} with confidence {Number(confidence)}{condition}";
    }

    // One digit more than an error bar would warrant, since the bound is shown to three.
    private static string Energy(double value, double errorBound) => Warranted(value, errorBound / 10);
}

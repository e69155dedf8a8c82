using System.CommandLine;
using TrotterLcu.Costing.Resources;

namespace TrotterLcu.Host.Options;

/// <summary>How finely rotations are compiled to T gates.</summary>
internal sealed class SynthesisOption
{
    public Option<double?> Accuracy { get; } =
        StrictOption.Number<double>(
            "--synthesis-accuracy",
            "A",
            $"A rotation takes 1.149 log2(1/A) + 9.2 T gates. Default: {Synthesis.DefaultAccuracy:0e0}, as in the paper."
        );

    public Synthesis Read(ParseResult parsed) => new(parsed.GetValue(Accuracy) ?? Synthesis.DefaultAccuracy);
}

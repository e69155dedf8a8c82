using System.CommandLine;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Wording;

namespace TrotterLcu.Host.Options;

/// <summary>How finely rotations are compiled to T gates.</summary>
internal sealed class SynthesisOption
{
    private readonly Option<double?> accuracy = StrictOption
        .Number<double>(
            "--synthesis-accuracy",
            "A",
            $"A rotation takes 1.149 log2(1/A) + 9.2 T gates. "
                + $"Default: {Synthesis.Default.Accuracy:0e0}, as in the paper."
        )
        .Sets("Synthesis.Accuracy");

    public void AddTo(Command command) => command.Add(accuracy);

    public Synthesis Read(ParseResult parsed) => new(parsed.GetValue(accuracy) ?? Synthesis.Default.Accuracy);
}

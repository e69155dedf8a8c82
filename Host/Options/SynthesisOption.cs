using System.CommandLine;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>How finely rotations are compiled to T gates.</summary>
internal sealed class SynthesisOption
{
    private readonly Option<double?> accuracy = StrictOption
        .Number<double>(
            "--synthesis-accuracy",
            "A",
            $"A rotation takes 1.149 log2(1/A) + 9.2 T gates. "
                + $"Default: {Synthesis.Default.Accuracy:0e0}, as in the paper. --cost t chooses its own."
        )
        .Sets("Synthesis.Accuracy");

    public void AddTo(Command command) => command.Add(accuracy);

    public Synthesis Read(ParseResult parsed)
    {
        double? asked = parsed.GetValue(accuracy);
        if (asked is not null && parsed.GetValue<GateCost?>("--cost") == GateCost.T)
        {
            throw new InputException(
                "--synthesis-accuracy cannot be used with --cost t, which takes the accuracy from a share of --epsilon."
            );
        }

        return new(asked ?? Synthesis.Default.Accuracy);
    }
}

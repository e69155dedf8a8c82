using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>How finely rotations are compiled to T gates.</summary>
internal sealed class SynthesisOption(Usage usage)
{
    private readonly Setting<double?> accuracy = usage
        .Own.Number<double>(
            "--synthesis-accuracy A",
            "A rotation takes 1.149 log2(1/A) + 9.2 T gates. "
                + $"Default: {Synthesis.Default.Accuracy:0e0}, as in the paper. --cost t chooses its own."
        )
        .Sets("Synthesis.Accuracy");

    public bool IsGiven => accuracy.IsGiven;

    public Synthesis Read(GateCost cost)
    {
        if (cost == GateCost.T)
        {
            accuracy.Refuse("cannot be used with --cost t, which takes the accuracy from a share of --epsilon");
        }

        return new Synthesis(accuracy.Value ?? Synthesis.Default.Accuracy);
    }
}

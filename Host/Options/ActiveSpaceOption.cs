using System.CommandLine;
using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Host.Options;

/// <summary>--active-space E,O.</summary>
internal sealed class ActiveSpaceOption
{
    public Option<string> Value { get; } =
        new("--active-space")
        {
            HelpName = "E,O",
            Description = "Cut a file of integrals to E electrons in the O orbitals around the Fermi level.",
        };

    public ActiveSpace? Read(ParseResult parsed)
    {
        if (parsed.GetValue(Value) is not string text)
        {
            return null;
        }

        // Papers write (6e, 6o).
        if (
            text.Trim('(', ')', ' ').Split(',', StringSplitOptions.TrimEntries) is not [string first, string second]
            || !int.TryParse(first.TrimEnd('e'), CultureInfo.InvariantCulture, out int electrons)
            || !int.TryParse(second.TrimEnd('o'), CultureInfo.InvariantCulture, out int orbitals)
        )
        {
            throw new InputException($"--active-space is '{text}'. Give electrons and orbitals, such as 2,5.");
        }

        return new ActiveSpace(electrons, orbitals);
    }
}

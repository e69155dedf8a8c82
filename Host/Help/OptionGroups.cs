using System.CommandLine;

namespace TrotterLcu.Host.Help;

/// <summary>
/// The headings under which help lists options. An option that is not named here is its command's own.
/// </summary>
internal static class OptionGroups
{
    private const string Own = "Options";

    private static readonly (string Heading, string Names)[] Groups =
    [
        ("The Hamiltonian", "hamiltonian terms model qubits key input-format qubit-zero integral-symmetry"),
        ("A model's parameters", "lattice periodic coupling anisotropy field disorder disorder-seed interaction"),
        ("The question", "time state observable amplitude correlate"),
        (Own, ""),
        ("Accuracy and cost", "epsilon mu optimize cost"),
        ("Running", "shots precision seed backend readout trajectory noise exact threads checkpoint shard"),
        (
            "Choices that the planner makes unless you do",
            "method order formula circuit segments degree trotter-terms bound term-order memory-budget work-budget"
        ),
        ("Output", "json out plot draw details verbose help version"),
    ];

    /// <summary>The options under their headings, in the order in which help shows them.</summary>
    public static IEnumerable<(string Heading, Option[] Options)> Arrange(IEnumerable<Option> options)
    {
        ILookup<string, Option> byHeading = options.ToLookup(HeadingOf);
        return Groups
            .Where(group => byHeading.Contains(group.Heading))
            .Select(group => (group.Heading, byHeading[group.Heading].ToArray()));
    }

    private static string HeadingOf(Option option)
    {
        string name = option.Name.TrimStart('-');
        return Groups.FirstOrDefault(group => group.Names.Split(' ').Contains(name)).Heading ?? Own;
    }
}

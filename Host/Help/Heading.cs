using System.CommandLine;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Host.Help;

/// <summary>A heading under which help lists options.</summary>
internal sealed class Heading
{
    private static readonly ConditionalWeakTable<Option, Heading> OfOption = [];

    private readonly int place;

    private Heading(int place, string title)
    {
        this.place = place;
        Title = title;
    }

    public static Heading Hamiltonian { get; } = new(0, "The Hamiltonian");

    public static Heading Model { get; } = new(1, "A model's parameters");

    public static Heading Question { get; } = new(2, "The question");

    /// <summary>For the options that a command adds with no heading.</summary>
    public static Heading Own { get; } = new(3, "Options");

    public static Heading Accuracy { get; } = new(4, "Accuracy and cost");

    public static Heading Running { get; } = new(5, "Running");

    public static Heading Choices { get; } = new(6, "Choices that the planner makes unless you do");

    public static Heading Output { get; } = new(7, "Output");

    public string Title { get; }

    /// <summary>The options under their headings, in the order in which help shows them.</summary>
    public static IEnumerable<IGrouping<Heading, Option>> Arrange(IEnumerable<Option> options) =>
        options.GroupBy(Of).OrderBy(group => group.Key.place);

    /// <summary>Gives a command these options, listed under this heading.</summary>
    public void Add(Command command, params Option[] options)
    {
        foreach (Option option in options)
        {
            OfOption.AddOrUpdate(option, this);
            command.Add(option);
        }
    }

    // The recursive options are --help and --verbose.
    private static Heading Of(Option option)
    {
        if (OfOption.TryGetValue(option, out Heading? heading))
        {
            return heading;
        }

        return option.Recursive ? Output : Own;
    }
}

using System.CommandLine;

namespace TrotterLcu.Host.Options;

/// <summary>
/// A command as the parser and the help see it. The command's fields declare their options under its headings, and the
/// help lists them in that order.
/// </summary>
internal sealed class Usage(string name) : Command(name)
{
    private readonly List<string> files = [];

    public Heading Hamiltonian { get; } = new("The Hamiltonian");

    public Heading Model { get; } = new("A model's parameters");

    public Heading Question { get; } = new("The question");

    public Heading Own { get; } = new("Options");

    public Heading Accuracy { get; } = new("Accuracy and cost");

    public Heading Running { get; } = new("Running");

    public Heading Choices { get; } = new("Choices that the planner makes unless you do");

    public Heading Output { get; } = new("Output");

    public Heading[] Headings => [Hamiltonian, Model, Question, Own, Accuracy, Running, Choices, Output];

    public IEnumerable<Setting> Settings => Headings.SelectMany(heading => heading.Settings);

    public string[] Examples { get; set; } = [];

    /// <summary>Declares that the command takes files. The list is filled when the command line is parsed.</summary>
    public IReadOnlyList<string> Files(string description)
    {
        var argument = new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore, Description = description };
        argument.Validators.Add(result => files.AddRange(result.Tokens.Select(token => token.Value)));
        Add(argument);
        return files;
    }

    /// <summary>Every value and file on the command line, but for those of one option.</summary>
    public IEnumerable<string> WordsBeside(Setting setting) =>
        Settings.Where(other => other != setting).SelectMany(other => other.Words).Concat(files);
}

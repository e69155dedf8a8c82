using System.CommandLine;

namespace TrotterLcu.Host.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class ExampleCommand : Command
{
    protected ExampleCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(Execute);
    }

    public string[] Examples { get; }

    protected abstract void Execute(ParseResult parsed);
}

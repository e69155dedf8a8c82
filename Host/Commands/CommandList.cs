using System.CommandLine;
using TrotterLcu.Host.Commands.AzureCommands;
using TrotterLcu.Host.Options;

namespace TrotterLcu.Host.Commands;

/// <summary>Every command, in the order of the help.</summary>
internal static class CommandList
{
    private static readonly Entry[] Local =
    [
        new("run", (usage, terminal) => new RunCommand(usage, terminal)),
        new("plan", (usage, terminal) => new PlanCommand(usage, terminal)),
        new("inspect", (usage, terminal) => new InspectCommand(usage, terminal)),
        new("estimate", (usage, terminal) => new EstimateCommand(usage, terminal)),
        new("energy", (usage, terminal) => new EnergyCommand(usage, terminal)),
        new("spectrum", (usage, terminal) => new SpectrumCommand(usage, terminal)),
        new("compare", (usage, terminal) => new CompareCommand(usage, terminal)),
        new("merge", (usage, terminal) => new MergeCommand(usage, terminal)),
        new("export", (usage, terminal) => new ExportCommand(usage, terminal)),
        new("tally", (usage, terminal) => new TallyCommand(usage, terminal)),
    ];

    // Help builds these commands too, so their fields must not load Azure's assemblies.
    private static readonly Entry[] OnAzure =
    [
        new("targets", (usage, terminal) => new TargetsCommand(usage, terminal)),
        new("submit", (usage, terminal) => new SubmitCommand(usage, terminal)),
        new("status", (usage, terminal) => new StatusCommand(usage, terminal)),
        new("collect", (usage, terminal) => new CollectCommand(usage, terminal)),
        new("cancel", (usage, terminal) => new CancelCommand(usage, terminal)),
    ];

    /// <summary>Building a command's options takes time, so if one is named, only that one is built.</summary>
    public static List<Command> For(string? firstWord, Terminal terminal)
    {
        if (Array.Find(Local, entry => entry.Name == firstWord) is Entry named)
        {
            return [named.Build(terminal)];
        }

        var azure = new Command("azure", "Run sampled circuits on Azure Quantum.");
        foreach (Entry entry in OnAzure)
        {
            azure.Add(entry.Build(terminal));
        }

        return firstWord == azure.Name ? [azure] : [.. Local.Select(entry => entry.Build(terminal)), azure];
    }

    /// <summary>The options of all commands.</summary>
    public static IEnumerable<Setting> EverySetting()
    {
        var unused = new Terminal(TextWriter.Null, TextWriter.Null, Interactive: false, CancellationToken.None);
        return Local.Concat(OnAzure).SelectMany(entry => entry.Build(unused).Settings);
    }

    private sealed record Entry(string Name, Func<Usage, Terminal, ICommand> Create)
    {
        public Usage Build(Terminal terminal)
        {
            var usage = new Usage(Name);
            ICommand command = Create(usage, terminal);
            usage.Description = command.Description;
            usage.Examples = command.Examples;
            usage.SetAction(_ => command.Execute());
            foreach (Setting setting in usage.Settings)
            {
                usage.Add(setting.Option);
            }

            return usage;
        }
    }
}

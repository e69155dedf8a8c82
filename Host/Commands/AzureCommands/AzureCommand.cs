using System.CommandLine;

namespace TrotterLcu.Host.Commands.AzureCommands;

/// <summary>Every start builds these commands, so their constructors and fields name no type of Azure's.</summary>
internal sealed class AzureCommand : Command
{
    public AzureCommand(Terminal terminal)
        : base("azure", "Run sampled circuits on Azure Quantum.") =>
        Array.ForEach<Command>(
            [
                new TargetsCommand(terminal),
                new SubmitCommand(terminal),
                new StatusCommand(terminal),
                new CollectCommand(terminal),
                new CancelCommand(terminal),
            ],
            Add
        );
}

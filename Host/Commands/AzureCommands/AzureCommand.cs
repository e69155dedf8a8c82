using System.CommandLine;

namespace TrotterLcu.Host.Commands.AzureCommands;

/// <summary>
/// Help builds these commands too, so their constructors and fields must not load Azure's assemblies.
/// </summary>
internal sealed class AzureCommand : Command
{
    public AzureCommand(Terminal terminal)
        : base("azure", "Run sampled circuits on Azure Quantum.")
    {
        Add(new TargetsCommand(terminal));
        Add(new SubmitCommand(terminal));
        Add(new StatusCommand(terminal));
        Add(new CollectCommand(terminal));
        Add(new CancelCommand(terminal));
    }
}

namespace TrotterLcu.Host.Commands;

/// <summary>A command. It declares its options as it is made, and they have their values when it is executed.</summary>
internal interface ICommand
{
    string Description { get; }

    /// <summary>The command lines with which its help ends.</summary>
    string[] Examples { get; }

    void Execute();
}

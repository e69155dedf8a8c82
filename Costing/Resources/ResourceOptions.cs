namespace TrotterLcu.Costing.Resources;

/// <summary>How circuits are compiled, and what runs them.</summary>
public sealed record ResourceOptions
{
    public Synthesis Synthesis { get; init; } = Synthesis.Default;

    public Machine Machine { get; init; } = Machine.Default;
}

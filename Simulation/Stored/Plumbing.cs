namespace TrotterLcu.Simulation.Stored;

/// <summary>Marks the released types that only the tool has a use for. Our own build ignores the mark.</summary>
internal static class Plumbing
{
    public const string Id = "TLCU0001";

    public const string Advice =
        "This serves the command line and gains nothing new. Use Save, Read and ToJson of the stored types.";
}

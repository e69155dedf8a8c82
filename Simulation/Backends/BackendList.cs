namespace TrotterLcu.Simulation.Backends;

/// <summary>Every backend; the first is the default.</summary>
internal static class BackendList
{
    public static IReadOnlyList<IBackend> All { get; } =
    [new FullStateBackend(), new QSharpBackend(), new QirBackend()];
}

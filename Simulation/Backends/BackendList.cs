using TrotterLcu.Sampling;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Every backend; the first is the default.</summary>
internal static class BackendList
{
    public static IReadOnlyList<IBackend> All { get; } =
    [new FullStateBackend(), new QSharpBackend(), new QirBackend()];

    public static IBackend Find(string name) =>
        All.FirstOrDefault(backend => backend.Name == name)
        ?? throw new InputException(
            $"`Backend` '{name}' is unknown. Use {string.Join(" or ", All.Select(backend => backend.Name))}."
        );
}

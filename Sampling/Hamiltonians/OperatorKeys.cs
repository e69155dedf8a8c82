namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>A file holds several operators, and none was chosen.</summary>
public sealed class UnclearKeyException(IReadOnlyList<string> keys)
    : InputException($"The file holds {keys.Count} operators. Choose one with --key: {OperatorKeys.List(keys)}.")
{
    public IReadOnlyList<string> Keys { get; } = keys;
}

/// <summary>Chooses among the operators of one file.</summary>
internal static class OperatorKeys
{
    public static string List(IReadOnlyList<string> keys) =>
        string.Join(", ", keys.Take(30)) + (keys.Count > 30 ? ", and more that inspect lists" : "");

    /// <summary>Reads the one asked for, by its path or its last part; else the only one, or the one called "hamiltonian".</summary>
    public static Reading Read(List<string> keys, string? wanted, Func<int, Reading> read)
    {
        int[] Matching(Func<string, bool> match) => [.. Enumerable.Range(0, keys.Count).Where(i => match(keys[i]))];
        string name = wanted?.Trim('/').Replace('.', '/') ?? "hamiltonian";
        int[] found =
            keys.Count == 1 && wanted is null ? [0]
            : Matching(key => key == wanted) is [int exact] ? [exact]
            : Matching(key => $"/{key.Replace('.', '/')}".EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase));
        if (found is not [int chosen])
        {
            throw wanted is null
                ? new UnclearKeyException(keys)
                : new InputException(
                    $"--key '{wanted}' does not name exactly one of the file's operators: {List(keys)}."
                );
        }

        Reading reading = read(chosen);
        string[] note =
            keys.Count > 1 && wanted is null
                ? [$"The file holds {keys.Count} operators, and '{keys[chosen]}' was read. --key picks another."]
                : [];
        return reading with { Keys = keys, Key = keys[chosen], Notes = [.. note, .. reading.Notes] };
    }
}

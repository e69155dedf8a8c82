namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Chooses among the operators of one file.</summary>
internal static class OperatorKeys
{
    private const int MostListed = 30;

    /// <summary>The first of the names, for a message.</summary>
    public static string List(IReadOnlyList<string> names)
    {
        string listed = string.Join(", ", names.Take(MostListed));
        return names.Count > MostListed ? $"{listed}, and {names.Count - MostListed} more" : listed;
    }

    /// <summary>
    /// Reads the operator asked for, by its path or the end of its path. With none asked for, reads the only one, or
    /// the one called "hamiltonian".
    /// </summary>
    public static Reading Read(List<string> keys, string? wanted, Func<int, Reading> read)
    {
        if (wanted is not null)
        {
            int? place = Find(keys, wanted);
            if (place is null)
            {
                throw new InputException(
                    $"`Key` '{wanted}' does not name exactly one of the file's operators: {List(keys)}."
                );
            }

            return read(place.Value) with
            {
                Keys = keys,
                Key = keys[place.Value],
            };
        }

        int chosen = keys.Count == 1 ? 0 : Find(keys, "hamiltonian") ?? throw new UnclearKeyException(keys);
        Reading reading = read(chosen) with { Keys = keys, Key = keys[chosen] };
        if (keys.Count == 1)
        {
            return reading;
        }

        string note = $"The file holds {keys.Count} operators, and '{keys[chosen]}' was read. `Key` picks another.";
        return reading with { Notes = [note, .. reading.Notes] };
    }

    private static int? Find(List<string> keys, string wanted)
    {
        if (keys.Count(key => key == wanted) == 1)
        {
            return keys.IndexOf(wanted);
        }

        string ending = AsPath(wanted.Trim('/'));
        int[] places =
        [
            .. Enumerable
                .Range(0, keys.Count)
                .Where(place => AsPath(keys[place]).EndsWith(ending, StringComparison.OrdinalIgnoreCase)),
        ];
        return places is [int only] ? only : null;
    }

    private static string AsPath(string key) => "/" + key.Replace('.', '/');
}

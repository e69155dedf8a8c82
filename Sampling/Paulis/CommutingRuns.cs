namespace TrotterLcu.Sampling.Paulis;

internal static class CommutingRuns
{
    /// <summary>
    /// Cuts the items, in their order, wherever one's Pauli does not commute with the others since the last cut.
    /// </summary>
    public static T[][] Of<T>(T[] items, Func<T, PauliString> pauliOf)
    {
        List<T[]> runs = [];
        var run = new SupportIndex();
        int start = 0;
        for (int i = 0; i < items.Length; i++)
        {
            if (!run.Anticommuting(pauliOf(items[i])).IsEmpty)
            {
                runs.Add(items[start..i]);
                run.Clear();
                start = i;
            }

            run.Add(pauliOf(items[i]));
        }

        if (start < items.Length)
        {
            runs.Add(items[start..]);
        }

        return [.. runs];
    }
}

namespace TrotterLcu.Sampling.Formulas;

/// <summary>The stages of Suzuki's formula S_K (arXiv:2212.04566v2, Eq. (25)). Order 0 has none.</summary>
internal static class Suzuki
{
    /// <summary>Each stage's layer and its share of the step, in the order applied, with neighbours of one layer merged.</summary>
    public static (int Layer, double Length)[] Stages(int layers, int order)
    {
        var stages = new List<(int Layer, double Length)>();
        foreach ((int layer, double length) in Unmerged(layers, order, 1))
        {
            if (stages.Count > 0 && stages[^1].Layer == layer)
            {
                stages[^1] = (layer, stages[^1].Length + length);
            }
            else
            {
                stages.Add((layer, length));
            }
        }

        return [.. stages];
    }

    /// <summary>κ_K, the most gates that a formula of this order has per term.</summary>
    public static double GatesPerTerm(int order) => order < 2 ? order : 2 * Math.Pow(5, (order / 2) - 1);

    /// <summary>c, the sum of the sizes of a term's stages before merging. From order 4 some are negative.</summary>
    public static double AbsoluteLength(int order) =>
        order <= 2 ? Math.Min(order, 1) : ((8 * OuterShare(order)) - 1) * AbsoluteLength(order - 2);

    private static double OuterShare(int order) => 1 / (4 - Math.Pow(4, 1.0 / (order - 1)));

    private static IEnumerable<(int Layer, double Length)> Unmerged(int layers, int order, double length)
    {
        if (order == 0 || layers == 0)
        {
            return [];
        }

        if (order == 1 || layers == 1)
        {
            return Enumerable.Range(0, layers).Select(layer => (layer, length));
        }

        if (order == 2)
        {
            return Unmerged(layers, 1, length / 2).Concat(Unmerged(layers, 1, length / 2).Reverse());
        }

        double u = OuterShare(order);
        return new[] { u, u, 1 - (4 * u), u, u }.SelectMany(share => Unmerged(layers, order - 2, share * length));
    }
}

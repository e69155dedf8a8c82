namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Suzuki's formula S_K (arXiv:2212.04566v2, Eq. (25)), which exists at order 1 and at every even order.
/// </summary>
internal static class Suzuki
{
    public const string Name = "suzuki";

    public static Scheme OfOrder(int order) =>
        new(Name, order, GatesPerTerm(order), () => [.. Sweeps(order, length: 1)]);

    /// <summary>κ_K, the most gates that a formula of this order has per term.</summary>
    public static double GatesPerTerm(int order) => order < 2 ? order : 2 * Math.Pow(5, (order / 2) - 1);

    /// <summary>c in closed form: the sum of the sizes of a term's stages before merging.</summary>
    public static double AbsoluteLength(int order)
    {
        if (order <= 2)
        {
            return Math.Min(order, 1);
        }

        return ((8 * OuterShare(order)) - 1) * AbsoluteLength(order - 2);
    }

    // Each order is five steps of the order below. The four outer ones have this share of the length.
    private static double OuterShare(int order) => 1 / (4 - Math.Pow(4, 1.0 / (order - 1)));

    private static IEnumerable<double> Sweeps(int order, double length)
    {
        if (order <= 2)
        {
            return Enumerable.Repeat(length / order, order);
        }

        double outer = OuterShare(order);
        double[] shares = [outer, outer, 1 - (4 * outer), outer, outer];
        return shares.SelectMany(share => Sweeps(order - 2, share * length));
    }
}

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// Numbers the products of some variables, in the order in which they are met. The empty product is 0.
/// </summary>
/// <param name="weights">Each variable's power of τ.</param>
internal sealed class Monomials(int[] weights)
{
    public const int One = 0;

    // Each is an earlier one times a variable that is no lower than any of that one's.
    private readonly List<(int Earlier, int Variable, int Weight)> all = [(One, -1, 0)];
    private readonly Dictionary<long, int> products = [];

    public int Count => all.Count;

    /// <summary>Its power of τ.</summary>
    public int WeightOf(int monomial) => all[monomial].Weight;

    public int Times(int monomial, int variable)
    {
        long key = ((long)monomial * weights.Length) + variable;
        if (products.TryGetValue(key, out int product))
        {
            return product;
        }

        (int earlier, int highest, int weight) = all[monomial];
        if (variable < highest)
        {
            product = Times(Times(earlier, variable), highest);
        }
        else
        {
            product = all.Count;
            all.Add((monomial, variable, weight + weights[variable]));
        }

        products.Add(key, product);
        return product;
    }

    /// <summary>Fills in every monomial's value.</summary>
    public void Evaluate(ReadOnlySpan<double> variables, Span<double> values)
    {
        values[One] = 1;
        for (int monomial = 1; monomial < all.Count; monomial++)
        {
            (int earlier, int variable, _) = all[monomial];
            values[monomial] = values[earlier] * variables[variable];
        }
    }
}

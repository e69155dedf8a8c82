namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// One value for each set of symmetric partners. A file may list several of them, so they are never added.
/// </summary>
internal sealed class IntegralTable
{
    // Partners agree when they differ by less than this share of the largest integral of their kind.
    private const double Tolerance = 1e-7;

    // Keyed by the least of the partners.
    private readonly Dictionary<IntegralIndex, double> values = [];
    private readonly bool eightfold;

    public IntegralTable(IReadOnlyList<Integral> listed, IntegralSymmetry symmetry)
    {
        eightfold = symmetry == IntegralSymmetry.Eightfold;
        double oneBodySlack = Tolerance * Largest(listed, oneBody: true);
        double twoBodySlack = Tolerance * Largest(listed, oneBody: false);
        foreach (Integral integral in symmetry == IntegralSymmetry.None ? WithFourfoldPartners(listed) : listed)
        {
            IntegralIndex key = integral.Index.Partners(eightfold).Min();
            double slack = key.IsOneBody ? oneBodySlack : twoBodySlack;
            if (!values.TryAdd(key, integral.Value) && Math.Abs(values[key] - integral.Value) > slack)
            {
                Disagreeing ??= integral;
            }
        }
    }

    /// <summary>The first integral that differs from an earlier partner.</summary>
    public Integral? Disagreeing { get; }

    /// <summary>An integral's value, which is zero when neither it nor a partner is listed.</summary>
    public double this[IntegralIndex index] => values.GetValueOrDefault(index.Partners(eightfold).Min());

    public static double Largest(IEnumerable<Integral> listed, bool oneBody) =>
        listed
            .Where(integral => integral.Index.IsOneBody == oneBody)
            .Select(integral => Math.Abs(integral.Value))
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// Every integral other than zero, partners included, in an order that does not depend on the file's.
    /// </summary>
    public IEnumerable<(IntegralIndex Index, double Value)> Completed() =>
        from entry in values.OrderBy(entry => entry.Key)
        where entry.Value != 0
        from partner in entry.Key.Partners(eightfold).Distinct()
        select (partner, entry.Value);

    /// <summary>
    /// Restates a full list with fourfold symmetry. (ij|kl) and (kl|ij) multiply the same operator, so each can take
    /// their mean. The conjugate is stated too, so that it disagrees when H is not Hermitian.
    /// </summary>
    private static IEnumerable<Integral> WithFourfoldPartners(IReadOnlyList<Integral> listed)
    {
        var byIndex = new Dictionary<IntegralIndex, double>();
        foreach (Integral integral in listed)
        {
            byIndex.TryAdd(integral.Index, integral.Value);
        }

        double Mean(IntegralIndex index) =>
            (byIndex.GetValueOrDefault(index) + byIndex.GetValueOrDefault(index.ElectronsSwapped)) / 2;

        foreach (Integral integral in listed)
        {
            if (integral.Index.IsOneBody)
            {
                yield return integral;
                continue;
            }

            IntegralIndex conjugate = integral.Index.Conjugate;
            yield return integral with
            {
                Value = Mean(integral.Index),
            };
            yield return integral with
            {
                Index = conjugate,
                Value = Mean(conjugate),
            };
        }
    }
}

namespace TrotterLcu.Sampling.Cones;

/// <summary>
/// Upper bounds on C_j = ‖[P_j, O]‖ for some terms, while an observable O of norm at most 1 is evolved backwards. They
/// obey C_j′ ≤ 2 Σ |α_k| C_k, over the applied terms k that anticommute with j, and C_j ≤ 2. See docs/devices.md.
/// </summary>
/// <param name="partners">For each term, those k.</param>
/// <param name="commutators">The bounds at the start. The array is changed in place.</param>
internal sealed class CommutatorGrowth(int[][] partners, double[] commutators)
{
    private const double Cap = 2;

    // The most that a step's length times the matrix's norm may be. All later Taylor terms are then below the last.
    private const double StepSize = 0.25;

    private readonly double[] increase = new double[commutators.Length];
    private readonly double[] area = new double[commutators.Length];
    private readonly int entries = partners.Sum(row => 1 + row.Length);
    private double[] term = new double[commutators.Length];
    private double[] next = new double[commutators.Length];

    /// <summary>For each term, a bound on the integral of |α_j| C_j so far.</summary>
    public double[] Charges { get; } = new double[commutators.Length];

    /// <summary>The multiplications so far.</summary>
    public double Work { get; private set; }

    /// <summary>The fastest that any bound can grow, relative to the largest, under these sizes of the terms.</summary>
    public double Rate(double[] sizes) => partners.Select(row => 2 * row.Sum(k => sizes[k])).DefaultIfEmpty().Max();

    /// <summary>Goes on for a time during which no |α_j| exceeds its size.</summary>
    /// <param name="negligible">A Taylor series ends at a term this small, which is then added to every bound.</param>
    /// <returns>False when the work ran out first.</returns>
    public bool Advance(double time, double[] sizes, double negligible, double mostWork, CancellationToken cancellation)
    {
        double steps = Math.Max(1, Math.Ceiling(Rate(sizes) * time / StepSize));
        double step = time / steps;
        for (double left = steps; left > 0; left--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Work > mostWork)
            {
                return false;
            }

            // Bounds that have stopped growing serve for all the time that is left.
            bool grows = SumSeries(step, sizes, negligible);
            double length = grows ? step : left * step;
            for (int j = 0; j < commutators.Length; j++)
            {
                Charges[j] += sizes[j] * length * Math.Min(Cap, commutators[j] + area[j]);
                commutators[j] = Math.Min(Cap, commutators[j] + increase[j]);
            }

            if (!grows)
            {
                break;
            }
        }

        return true;
    }

    // Finds each bound's increase over a step, and the mean of that increase during it. No term is negative.
    private bool SumSeries(double step, double[] sizes, double negligible)
    {
        Array.Clear(increase);
        Array.Clear(area);
        commutators.CopyTo(term, 0);
        for (int power = 1; ; power++)
        {
            double largest = NextTerm(step / power, sizes);
            double remainder = largest <= negligible ? largest : 0;
            for (int j = 0; j < term.Length; j++)
            {
                increase[j] += term[j] + remainder;
                area[j] += (term[j] / (power + 1)) + remainder;
            }

            if (largest <= negligible)
            {
                return power > 1 || largest > 0;
            }
        }
    }

    private double NextTerm(double factor, double[] sizes)
    {
        double largest = 0;
        for (int j = 0; j < term.Length; j++)
        {
            double sum = 0;
            foreach (int k in commutators[j] < Cap ? partners[j] : [])
            {
                sum += sizes[k] * term[k];
            }

            next[j] = 2 * factor * sum;
            largest = Math.Max(largest, next[j]);
        }

        (term, next) = (next, term);
        Work += entries;
        return largest;
    }
}

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The coefficients of a product formula, for any number of layers. Sweep k applies every layer for its share of the
/// step: first to last for even k, and last to first for odd k. Strang's formula has the sweeps 1/2 and 1/2.
/// </summary>
internal sealed record Scheme
{
    private readonly Lazy<double[]> sweeps;

    public Scheme(string name, int order, double[] sweeps)
        : this(name, order, sweeps.Length, () => sweeps) { }

    /// <summary>
    /// For a formula whose sweeps may be too many to list until the planner has checked their number.
    /// </summary>
    public Scheme(string name, int order, double sweepCount, Func<double[]> listSweeps)
    {
        Name = name;
        Order = order;
        SweepCount = sweepCount;
        sweeps = new Lazy<double[]>(listSweeps);
    }

    public string Name { get; }

    /// <summary>K. One step's error is of order K + 1 in its length. Order 0 has no sweeps.</summary>
    public int Order { get; }

    /// <summary>κ, which is also the most gates that one term has in a step.</summary>
    public double SweepCount { get; }

    public double[] Sweeps => sweeps.Value;

    /// <summary>c, the sum of the sweeps' sizes. From order 4 some sweeps are negative, so it exceeds 1.</summary>
    public double AbsoluteLength => Sweeps.Sum(Math.Abs);

    /// <summary>The name and the order say which formula it is.</summary>
    public bool Equals(Scheme? other) => (Name, Order) == (other?.Name, other?.Order);

    public override int GetHashCode() => (Name, Order).GetHashCode();

    /// <summary>
    /// The layer at this place in a sweep. The map is its own inverse, so it also gives a layer's place.
    /// </summary>
    public static int LayerAt(int sweep, int place, int layers) => sweep % 2 == 0 ? place : layers - 1 - place;

    /// <summary>
    /// Each stage's layer and its share of the step, in the order applied, with neighbours of one layer merged.
    /// </summary>
    public (int Layer, double Length)[] Stages(int layers)
    {
        if (Order == 0 || layers == 0)
        {
            return [];
        }

        if (layers == 1)
        {
            return [(0, 1)];
        }

        List<(int Layer, double Length)> stages = [];
        foreach ((int sweep, double length) in Sweeps.Index())
        {
            for (int place = 0; place < layers; place++)
            {
                int layer = LayerAt(sweep, place, layers);
                if (stages.Count > 0 && stages[^1].Layer == layer)
                {
                    stages[^1] = (layer, stages[^1].Length + length);
                }
                else
                {
                    stages.Add((layer, length));
                }
            }
        }

        return [.. stages];
    }
}

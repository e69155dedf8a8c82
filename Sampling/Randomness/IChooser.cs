namespace TrotterLcu.Sampling.Randomness;

/// <summary>
/// The source of a sampler's choices. Samplers are generic in it, so the code that draws can also be walked through
/// every one of its outcomes.
/// </summary>
internal interface IChooser
{
    int Choose(AliasTable table);

    /// <summary>An index in proportion to its weight, by a scan: for short lists that are not worth a table.</summary>
    int Choose(scoped ReadOnlySpan<double> weights);

    /// <summary>Uniform on 0 to count − 1.</summary>
    int NextIndex(int count);

    /// <summary>Uniform on [0, 1).</summary>
    double NextDouble();
}

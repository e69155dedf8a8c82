namespace TrotterLcu.Sampling.Randomness;

/// <summary>
/// The source of a sampler's choices. Samplers are generic in it, so the code that draws can also be walked through
/// every one of its outcomes.
/// </summary>
internal interface IChooser
{
    int Choose(AliasTable table);

    /// <summary>Uniform on [0, 1).</summary>
    double NextDouble();
}

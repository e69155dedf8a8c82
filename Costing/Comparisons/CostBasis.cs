namespace TrotterLcu.Costing.Comparisons;

/// <summary>What a contender's figures rest on.</summary>
public enum CostBasis
{
    /// <summary>Circuits that this library builds, with a proven error.</summary>
    Circuit,

    /// <summary>A published bound, and a count of gates that this library does not build.</summary>
    Model,

    /// <summary>This library's circuits at their true error, which could not be known for a larger problem.</summary>
    Measured,
}

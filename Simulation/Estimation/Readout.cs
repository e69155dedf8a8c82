namespace TrotterLcu.Simulation.Estimation;

/// <summary>What is read from the circuits.</summary>
public enum Readout
{
    /// <summary>Measured ±1 outcomes, as on hardware.</summary>
    Shots,

    /// <summary>Each sampled circuit's exact expectation.</summary>
    Expectation,

    /// <summary>The limit of infinitely many shots, computed without sampling.</summary>
    Mean,
}

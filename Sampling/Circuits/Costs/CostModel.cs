namespace TrotterLcu.Sampling.Circuits.Costs;

/// <summary>What a user pays for. It prices gates, and chooses how blocks are compiled to save them.</summary>
internal abstract record CostModel
{
    public static CostModel Rotations { get; } = new RotationCost();

    public static CostModel Cnots { get; } = new CnotCost();

    /// <summary>As a recipe spells it.</summary>
    public abstract string Name { get; }

    public abstract double Price(double rotations, double cnots);

    /// <returns>Null when no cost has this name.</returns>
    public static CostModel? Named(string name) => Array.Find([Rotations, Cnots], cost => cost.Name == name);

    private sealed record RotationCost : CostModel
    {
        public override string Name => "rotations";

        public override double Price(double rotations, double cnots) => rotations;
    }

    private sealed record CnotCost : CostModel
    {
        // A rotation counts a little, or steps with no CNOT would be free.
        private const double CnotsPerRotation = 0.02;

        public override string Name => "cnots";

        public override double Price(double rotations, double cnots) => cnots + (CnotsPerRotation * rotations);
    }
}

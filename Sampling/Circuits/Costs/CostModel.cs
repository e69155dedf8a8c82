using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;

namespace TrotterLcu.Sampling.Circuits.Costs;

/// <summary>What a user pays for. It prices gates, and chooses how blocks are compiled to save them.</summary>
internal abstract record CostModel
{
    public static CostModel Rotations { get; } = new RotationCost();

    public static CostModel Cnots { get; } = new CnotCost();

    /// <summary>As a recipe spells it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a bond's half-steps are compiled together, and so merge only if all of them can.</summary>
    public virtual bool FusesBonds => false;

    /// <summary>Whether a formula may be applied as a Pauli network.</summary>
    public virtual bool UsesNetworks => false;

    /// <returns>Null when no cost has this name.</returns>
    public static CostModel? Named(string name) => Array.Find([Rotations, Cnots], cost => cost.Name == name);

    public abstract double Price(double rotations, double cnots);

    /// <summary>An estimate for a formula's own gates. It is quick, so that it can steer a search.</summary>
    public abstract double Price(IPricedFormula formula, long segments);

    /// <summary>The block that applies these rotations in their order, up to a global phase.</summary>
    public abstract FixedGates Compile(PauliRotation[] rotations);

    private sealed record RotationCost : CostModel
    {
        public override string Name => "rotations";

        public override double Price(double rotations, double cnots) => rotations;

        public override double Price(IPricedFormula formula, long segments) => formula.Rotations(segments);

        public override FixedGates Compile(PauliRotation[] rotations) => new(rotations);
    }

    private sealed record CnotCost : CostModel
    {
        // A rotation counts a little, or steps with no CNOT would be free.
        private const double CnotsPerRotation = 0.02;

        public override string Name => "cnots";

        public override bool FusesBonds => true;

        public override bool UsesNetworks => true;

        public override double Price(double rotations, double cnots) => cnots + (CnotsPerRotation * rotations);

        public override double Price(IPricedFormula formula, long segments) =>
            Price(formula.Rotations(segments), formula.Cnots(segments));

        public override FixedGates Compile(PauliRotation[] rotations) =>
            new(rotations, CnotCompiler.Compile(rotations));
    }
}

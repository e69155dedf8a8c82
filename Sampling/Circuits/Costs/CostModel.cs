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

    /// <summary>How many qubits a circuit may have beside the system's. Null for a cost that phases nothing.</summary>
    public virtual int? MostAncillas => null;

    /// <summary>The share of ε that a method must leave for making rotations of T gates.</summary>
    public virtual double ShareForSynthesis => 0;

    /// <returns>Null when no cost has this name, or it lacks its number of ancillas.</returns>
    public static CostModel? Named(string name, int? ancillas) =>
        name == TCost.Spelling && ancillas >= 0
            ? new TCost(ancillas.Value)
            : Array.Find([Rotations, Cnots], cost => cost.Name == name);

    /// <summary>The part of ε that is the method's.</summary>
    public double ErrorForMethod(double epsilon) => (1 - ShareForSynthesis) * epsilon;

    public abstract double Price(double rotations, double cnots);

    /// <summary>An estimate for a formula's own gates. It is quick, so that it can steer a search.</summary>
    public abstract double Price(IPricedFormula formula, long segments);

    /// <summary>The block that applies these rotations in their order, up to a global phase.</summary>
    public abstract FixedGates Compile(PauliRotation[] rotations);

    /// <summary>The same gates by Hamming-weight phasing. Null where that saves nothing.</summary>
    public virtual PhasedGates? Phase(FixedGates gates, CircuitFamily circuits) => null;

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

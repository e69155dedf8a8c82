using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Phasing;

namespace TrotterLcu.Sampling.Circuits.Costs;

/// <summary>T gates. Rotations that share an angle are phased, and the others are synthesised one by one.</summary>
/// <param name="Ancillas">The most qubits that a circuit may have beside the system's.</param>
internal sealed record TCost(int Ancillas) : CostModel
{
    public const string Spelling = "t";

    public override string Name => Spelling;

    public override int? MostAncillas => Ancillas;

    // A tenth costs each rotation 1.8 T gates more than all of ε would, and a second-order formula 5% more steps.
    public override double ShareForSynthesis => 0.1;

    public override double Price(double rotations, double cnots) => TPrices.Of(rotations, toffolis: 0);

    public override double Price(IPricedFormula formula, long segments) => formula.TGates(segments, Ancillas);

    public override FixedGates Compile(PauliRotation[] rotations) => new(rotations);

    public override PhasedGates? Phase(FixedGates gates, CircuitFamily circuits)
    {
        int first = circuits.FirstBorrowedQubit;
        int taken = first - circuits.Qubits;
        PhasedBatch[] batches = new PhasingCompiler(first, Ancillas - taken).Compile(gates.Rotations);
        bool hasCarries = batches.Any(batch => batch.Carries.Length > 0);
        return hasCarries ? new PhasedGates(gates, batches, FollowsAncilla: taken > 0) : null;
    }
}

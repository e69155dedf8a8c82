using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Planning;

public class TCostTests
{
    private static readonly PauliSum Chain = PauliSum.Parse(
        "X0 X1 + Y0 Y1 + Z0 Z1 + X1 X2 + Y1 Y2 + Z1 Z2 + X2 X3 + Y2 Y3 + Z2 Z3 + 0.7 X0 - 0.3 Z2"
    );

    private static readonly PlanOptions ForT = new() { Cost = GateCost.T, TargetError = 0.01 };

    [Theory]
    [InlineData("trotter", CircuitKind.AncillaFree, 2)]
    [InlineData("trotter", CircuitKind.AncillaFree, 4)]
    [InlineData("dyson", CircuitKind.AncillaFree, 2)]
    [InlineData("dyson", CircuitKind.Reset, 2)]
    [InlineData("ncc", CircuitKind.Hadamard, 2)]
    [InlineData("ptsc", CircuitKind.Hadamard, 1)]
    public void TheBoundHoldsTheTrueErrorAndTheShareForSynthesis(string method, CircuitKind circuit, int order)
    {
        PlanOptions options = ForT with { Method = method, Circuit = circuit, Order = order, Ancillas = 6 };
        Plan plan = new Planner(Chain, options).Plan(1);
        PlanSummary summary = plan.Summary;
        Assert.True(plan.Circuits.HasPhasing);
        Assert.InRange(summary.Qubits, 4 + 3, 4 + 6);
        Assert.InRange(summary.SynthesisError!.Value, 0.099 * ForT.TargetError, 0.5 * ForT.TargetError);
        Assert.InRange(
            summary.ErrorBound,
            Dense.TrueError(Chain, 1, plan) + summary.SynthesisError.Value,
            ForT.TargetError
        );

        // N rotations within δ each move a shot by μ² N δ, and an error e of the mean operator moves it by 2e.
        double accuracy = 2 * summary.SynthesisError.Value / (Math.Sqrt(summary.ShotOverhead) * summary.Rotations);
        double expected = (summary.Rotations * ((0.53 * Math.Log2(1 / accuracy)) + 4.86)) + (4 * summary.Toffolis);
        Assert.Equal(1, summary.TGates!.Value / expected, 1e-9);
    }

    [Fact]
    public void ATrajectoryKeepsEpsilonAndAddsUpItsLegs()
    {
        TrajectoryPlan plan = new Planner(Chain, ForT with { Method = "trotter" }).PlanTrajectory([0, 0.5, 1, 2]);
        Assert.Equal((0, 0), (plan.Summaries[0].TGates, plan.Summaries[0].ErrorBound));
        Assert.InRange(plan.Summaries[^1].ErrorBound, 0.5 * ForT.TargetError, ForT.TargetError);
        Assert.Equal(2, plan.Summaries[2].TGates!.Value / plan.Summaries[1].TGates!.Value, 1e-9);
    }

    [Fact]
    public void ItsRecipeBuildsItAgainOnlyForTheSameAncillas()
    {
        PlanOptions options = ForT with { Method = "dyson", Order = 2 };
        PlanSummary planned = new Planner(Chain, options).Plan(1).Summary;
        Assert.Equal(planned, new Planner(Chain, options).Rebuild(1, planned)?.Summary);
        Assert.Null(new Planner(Chain, options with { Ancillas = 9 }).Rebuild(1, planned));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(Rounding.MostBits)]
    public void RoundingKeepsTheSumAndLeavesLessThanAUnit(int bits)
    {
        PauliTerm[] layer = [.. Couplings(6).Terms];
        (PauliTerm[] rounded, PauliTerm[] remainder) = Rounding.Of(layer, bits);
        Operator difference =
            Dense.Sum(new PauliSum([.. rounded, .. remainder]), 6) - Dense.Sum(new PauliSum(layer), 6);
        Assert.Equal(0, difference.L2Norm(), 1e-14);

        double unit = Math.ScaleB(layer.Max(term => Math.Abs(term.Coefficient)), -bits);
        Assert.All(remainder, term => Assert.InRange(Math.Abs(term.Coefficient), 0, unit));
        Assert.Single(SharedAngle.Find(ProductFormula.Scale(rounded, 0.137)));
    }

    [Fact]
    public void UnequalCouplingsAreRoundedWhereThatPaysAndTheBoundStillHolds()
    {
        PauliSum glass = Glass(5);
        PlanOptions options = ForT with
        {
            Method = "dyson",
            Circuit = CircuitKind.AncillaFree,
            Order = 2,
            Ancillas = 80,
            MaxLcuOneNorm = 1.2,
        };
        Plan plan = new Planner(glass, options).Plan(3);
        Assert.Contains("round", plan.Summary.Recipe!.Layout);
        Assert.InRange(
            Dense.TrueError(glass, 3, plan),
            0,
            plan.Summary.ErrorBound - plan.Summary.SynthesisError!.Value
        );
        Assert.Equal(plan.Summary, new Planner(glass, options).Rebuild(3, plan.Summary)?.Summary);

        // Keeping a number of terms, even all of them, fixes the formula's coefficients.
        PlanSummary unrounded = new Planner(glass, options with { TrotterTerms = glass.Terms.Length }).Plan(3).Summary;
        Assert.DoesNotContain("round", unrounded.Recipe!.Layout);
        Assert.True(plan.Summary.TGates < 0.9 * unrounded.TGates);
    }

    [Fact]
    public void WithNoAncillasNothingIsPhased()
    {
        PlanSummary plan = new Planner(Chain, ForT with { Method = "dyson", Order = 2, Ancillas = 0 }).Plan(1).Summary;
        Assert.Equal((4, 0), (plan.Qubits, plan.Toffolis));
        Assert.Throws<InputException>(() => new Planner(Chain, ForT with { Method = "ncc", Ancillas = 0 }));
    }

    internal static PauliSum Glass(int qubits) =>
        new(
            [
                .. Couplings(qubits).Terms,
                .. Enumerable.Range(0, qubits).Select(qubit => new PauliTerm(1, PauliString.On(qubit, 'X'))),
            ],
            qubits
        );

    // Every string of Z, with seeded coefficients.
    private static PauliSum Couplings(int qubits)
    {
        var random = new Random(1);
        IEnumerable<PauliTerm> terms = Enumerable
            .Range(1, (1 << qubits) - 1)
            .Select(mask => new PauliTerm(random.NextDouble() - 0.5, PauliString.FromMasks(0, (ulong)mask)));
        return new PauliSum([.. terms], qubits);
    }
}

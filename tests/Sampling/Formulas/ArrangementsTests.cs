using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Formulas;

/// <summary>Conserved counts, omitted terms and a spectator qubit, each judged by the plan's true error.</summary>
public class ArrangementsTests
{
    // Two spins on two sites, with alternating spins. Its Z and ZZ coefficients lie near common values.
    private static readonly PauliSum Molecule = PauliSum.Parse(
        "0.3 X0 Z1 X2 + 0.3 Y0 Z1 Y2 + 0.2 X1 Z2 X3 + 0.2 Y1 Z2 Y3 + 1.1 Z0 + 0.9 Z1 + 1.15 Z2 + 0.7 Z3"
            + " + 0.5 Z0 Z1 + 0.4 Z0 Z2 + 0.52 Z0 Z3 + 0.51 Z1 Z2 + 0.4 Z1 Z3 + 0.8 Z2 Z3"
    );

    [Fact]
    public void TheConservedCountsCommuteWithHAndLowerItsOneNorm()
    {
        (PauliTerm[] once, PauliTerm[] remaining, double asymmetry) = ConservedCounts.Split(Molecule)!.Value;
        Operator conserved = Dense.Sum(new PauliSum(once), 4);
        Operator h = Dense.Sum(Molecule, 4);
        Assert.Equal(0, asymmetry);
        Assert.InRange(((conserved * h) - (h * conserved)).L2Norm(), 0, 1e-14);
        Assert.InRange((conserved + Dense.Sum(new PauliSum(remaining), 4) - h).L2Norm(), 0, 1e-14);
        Assert.InRange(new PauliSum(remaining).OneNorm, 0, 0.25 * Molecule.OneNorm);
        Assert.Null(ConservedCounts.Split(Molecule + PauliSum.Parse("0.01 X0")));
    }

    [Theory]
    [InlineData("trotter")]
    [InlineData("ptsc")]
    [InlineData("ncc")]
    [InlineData("hybrid")]
    [InlineData("dyson")]
    [InlineData("cluster")]
    public void CountsThatHoldOnlyToRoundingAreChargedToTheBound(string method)
    {
        PauliSum h = Molecule + PauliSum.Parse("1e-6 X0 Z1 X2");
        Plan plan = new Planner(h, new PlanOptions { Method = method, TargetError = 1e-2 }).Plan(0.5);
        Assert.InRange(Dense.TrueError(h, 0.5, plan), 1e-8, plan.Summary.ErrorBound);

        Layout layout = Arrangements.Of(h, workBudget: 7).First(layout => layout.Asymmetry > 0);
        Operator conserved = Dense.Sum(new PauliSum(layout.Once), 4);
        Assert.InRange(
            ((conserved * Dense.Sum(h, 4)) - (Dense.Sum(h, 4) * conserved)).L2Norm(),
            1e-6,
            layout.Asymmetry
        );
    }

    [Fact]
    public void CountsThatWouldSpoilTheAccuracyStayInTheFormula()
    {
        PauliSum h = Molecule + PauliSum.Parse("1e-6 X0 Z1 X2");
        Plan plan = new Planner(h, new PlanOptions { Method = "cluster", TargetError = 1e-8 }).Plan(2);
        Assert.InRange(Dense.TrueError(h, 2, plan), 0, 1e-8);
    }

    [Theory]
    [InlineData("dyson", 0)]
    [InlineData("dyson", 3)]
    [InlineData("cluster", 3)]
    [InlineData("cluster-table", 4)]
    public void AFormulaOnTheLargestTermsKeepsItsBound(string method, int terms)
    {
        PauliSum h = RandomHamiltonian.Create(2, 3, 7);
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = method,
                TrotterTerms = terms,
                TargetError = 1e-5,
            }
        ).Plan(0.8);
        Assert.Equal(terms, plan.Summary.TrotterTerms);
        Assert.InRange(Dense.TrueError(h, 0.8, plan), 0, plan.Summary.ErrorBound + 1e-12);
        Assert.InRange(plan.Summary.ErrorBound, 0, 1e-5);
    }

    [Fact]
    public void ThePlannerLeavesSmallTermsToDysonsDraws()
    {
        PauliSum h = RandomHamiltonian.Create(2, 3, 5) + (1e-3 * RandomHamiltonian.Create(3, 3, 40));
        Plan plan = new Planner(h, new PlanOptions { Method = "dyson" }).Plan(3);
        Assert.InRange(plan.Summary.TrotterTerms ?? int.MaxValue, 1, 12);
        Assert.InRange(Dense.TrueError(h, 3, plan), 0, plan.Summary.ErrorBound);
    }

    [Theory]
    [InlineData("dyson")]
    [InlineData("cluster")]
    public void ASpectatorQubitCostsNoSegmentsAndKeepsTheConservedPart(string method)
    {
        PauliSum h = Models.Heisenberg(4);
        PauliString z = PauliString.On(4, 'Z');
        var lifted = new PauliSum([
            new(0.3, z),
            .. h.Terms.Select(term => term with { Pauli = term.Pauli.Times(z, out _) }),
        ]);
        var options = new PlanOptions { Method = method, Circuit = CircuitKind.AncillaFree };
        Plan plan = new Planner(lifted, options).Plan(3);
        Assert.Equal(5, plan.Circuits.Stretches.Single().Schedule.Once.Length);
        Assert.InRange(plan.Summary.Rotations / new Planner(h, options).Plan(3).Summary.Rotations, 0.9, 1.1);
        Assert.InRange(Dense.TrueError(lifted, 3, plan), 0, plan.Summary.ErrorBound + 1e-12);
    }
}

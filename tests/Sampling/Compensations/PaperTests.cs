using System.Numerics;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Compensations;

/// <summary>The paper's closed forms, and each of its statements that we correct.</summary>
public class PaperTests
{
    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Operator A = Dense.Sum(RandomHamiltonian.Create(1, 2, 5), 2),
        B = Dense.Sum(RandomHamiltonian.Create(2, 2, 5), 2);

    [Theory]
    [InlineData(12, 1e-3, 3506)]
    [InlineData(12, 1e-5, 8766)]
    [InlineData(50, 1e-3, 33680)]
    [InlineData(50, 1e-5, 84418)]
    public void SecondOrderNccNeedsThePapersSegments(int qubits, double epsilon, long segments)
    {
        foreach (string method in new[] { "ncc", "ncc-lattice" })
        {
            var options = new PlanOptions
            {
                Method = method,
                Order = 2,
                TargetError = epsilon,
                UsePaperBounds = true,
            };
            Assert.Equal(segments, new Planner(Models.Heisenberg(qubits), options).Plan(qubits).Summary.Segments);
        }
    }

    // Eq. (85), with the cutoff found by trying each in turn rather than by Lambert's function.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-14)]
    public void FirstOrderPtscFollowsTheTheorem(double epsilon)
    {
        const double Reach = 2 * 45 * 12;
        double nu = Math.Ceiling(Math.Cbrt((Math.E + (2.0 / 9)) * Reach / Math.Log(2)) * Reach);
        int cutoff = Enumerable
            .Range(3, 30)
            .First(s => 2 * nu * Math.Pow(Math.E * Reach / nu / (s + 1), s + 1) <= epsilon);
        PlanSummary plan = new Planner(
            Models.Heisenberg(12),
            new PlanOptions
            {
                Method = "ptsc",
                Order = 1,
                TargetError = epsilon,
                UsePaperBounds = true,
            }
        ).Plan(12).Summary;
        Assert.Equal((nu, cutoff), (plan.Segments, plan.Degree));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void ThePapersTaylorBoundCoversTheTrueErrorAndNeedsMoreSegmentsThanOurs(int order)
    {
        PauliSum h = RandomHamiltonian.Create(3, 3, 6);
        var options = new PlanOptions
        {
            Method = "ptsc",
            Order = order,
            KeepTermOrder = true,
        };
        Plan plan = new Planner(h, options with { UsePaperBounds = true }).Plan(-1.5);
        Assert.InRange(plan.Summary.ErrorBound, Dense.TrueError(h, -1.5, plan) - 1e-12, 1e-3);
        Assert.True(plan.Summary.Segments > new Planner(h, options).Plan(-1.5).Summary.Segments);
    }

    [Fact]
    public void FromOrderFourSuzukisStagesAreLongerThanTheStep()
    {
        Assert.Contains(Suzuki.OfOrder(4).Stages(2), stage => stage.Length < 0);
        Assert.Equal(
            2.315926,
            Suzuki.OfOrder(4).Stages(2).Where(stage => stage.Layer == 1).Sum(stage => Math.Abs(stage.Length)),
            1e-6
        );
        Assert.Equal(
            [0, 1, 1, 2.315926, 4.596017],
            new[] { 0, 1, 2, 4, 6 }.Select(order => Math.Round(Suzuki.AbsoluteLength(order), 6))
        );
    }

    [Fact]
    public void ThePairingAngleIsTheArcTangentOfTheWeight()
    {
        const double Y = 0.3;
        PauliString x = PauliString.On(0, 'X');
        double Miss(double theta) =>
            (
                (Dense.Rotation(x, -theta, 1) * (1 + ControlledCompensation.PairingExcess(Y)))
                - Dense.Identity(1)
                - (Dense.Pauli(x, 1) * (I * Y))
            ).L2Norm();
        Assert.InRange(Miss(Math.Atan(Y)), 0, 1e-15);
        Assert.InRange(Miss(Math.Atan(1 + (Y * Y))), 0.5, 1);
    }

    // The first row is right; the second has the printed shares, and the third lacks the factor (−i)^(s+1).
    [Theory]
    [InlineData(2, 1, 1, 4)]
    [InlineData(1, 2, 1, 3)]
    [InlineData(2, 1, -1, 2)]
    public void TheFirstOrderCommutatorsNeedTheirSharesAndPhases(int mixed, int repeated, int sign, int power) =>
        Assert.Equal(
            power,
            Power(x =>
            {
                Operator second = Ad(A, B) * (sign * x * x / 2),
                    third = ((Ad(B, Ad(A, B)) * mixed) + (Ad(A, Ad(A, B)) * repeated)) * (-I * x * x * x / 6);
                return (Turn(A + B, x) * Turn(A, -x) * Turn(B, -x)) - Dense.Identity(2) + second + third;
            }),
            0.1
        );

    // Eq. (C17), read as printed, has no first derivative at K = 1: it would need m_1 and n_1 both above zero.
    [Fact]
    public void AStageContributesEvenWhenOneOfItsTwoPowersIsZero() =>
        Assert.Equal(2, Power(x => (Turn(A + B, x) * Turn(A, -x) * Turn(B, -x)) - Dense.Identity(2)), 0.1);

    [Fact]
    public void TheSimplifiedSecondOrderBoundIsNoConsequenceOfTheFullOne()
    {
        const int Qubits = 10_000;
        var step = new Step(1e-6, 1);
        double full =
            PaperBounds
                .Lattice(new BondFormula(Models.Heisenberg(Qubits).Terms, 2), new Goal(1, 0, false))
                .At(step)
                .ErrorBound / Math.Pow(4e-6, 6);
        Assert.Equal(129, full / Qubits / Qubits, 0.5);
        Assert.True(full > 40 * ((3.0 * Qubits * Qubits) + (185 * Qubits)));
    }

    [Fact]
    public void ThePapersBondsLeaveOutTheLastField() =>
        Assert.Equal(
            [new PauliTerm(1, PauliString.On(3, 'Z'))],
            new BondFormula(Models.Heisenberg(4).Terms, 2).Chain[3]
        );

    [Theory]
    [InlineData(0.5, 3)]
    [InlineData(1, 1)]
    public void TheOutlooksHalfStepsAreHalfAsLong(double share, int power) =>
        Assert.Equal(power, Power(x => (Turn(A, -share * x) * Turn(A + B, x) * Turn(A, -share * x)) - Turn(B, x)), 0.1);

    private static Operator Turn(Operator h, double x) => Dense.Exp(h * (-I * x));

    private static Operator Ad(Operator a, Operator b) => (a * b) - (b * a);

    private static double Power(Func<double, Operator> error) =>
        Math.Log2(error(0.01).L2Norm() / error(0.005).L2Norm());
}

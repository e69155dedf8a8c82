using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Cones;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Sampling.States;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Cones;

public class ObservableConeTests
{
    private const int Qubits = 5;

    [Fact]
    public void TheChargeBoundsTheChangeOfTheEvolvedObservableOnRandomProblems()
    {
        List<double> shares = [];
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            PauliSum hamiltonian = LocalTerms(random, 12, span: Qubits);
            PauliSum observable = LocalTerms(random, 1 + random.Next(2), span: 2);
            double time = 1.2 * (random.NextDouble() - 0.5);
            shares.Add(ShareOfBound(hamiltonian, observable, time, Math.Pow(10, -2 * random.NextDouble()), steps: 1));
        }

        // The bound is not met only by keeping everything, and it is nearly reached.
        Assert.InRange(shares.Count(share => share > 0), 15, 40);
        Assert.InRange(shares.Max(), 0.8, 1);
    }

    // The reference takes H at the middle of each step, which is exact for the table.
    [Theory]
    [InlineData(null, 4)]
    [InlineData("2 * sin(3 * t)^2", 12)]
    public void ItDoesSoUnderSchedules(string? expression, int steps)
    {
        Schedule schedule = expression is null
            ? Schedule.FromTable([-0.4, -0.2, 0, 0.2], [1, 0, 3, 0], Interpolation.Step)
            : Schedule.Parse(expression);
        List<double> shares = [];
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            PauliSum hamiltonian = LocalTerms(random, 6, Qubits) + (schedule * LocalTerms(random, 6, Qubits));
            shares.Add(ShareOfBound(hamiltonian, LocalTerms(random, 1, 2), seed % 2 == 0 ? 0.4 : -0.4, 0.2, steps));
        }

        Assert.InRange(shares.Max(), 0.3, 1);
    }

    // One term turns the observable by its integral, so the bound passes the truth only by its steps' excess.
    [Fact]
    public void ItIsNearlyReachedUnderARamp()
    {
        PauliSum hamiltonian = Schedule.Parse("t") * PauliSum.Parse("X0 X4");
        Assert.InRange(ShareOfBound(hamiltonian, PauliSum.Parse("Z0"), time: 0.1, epsilon: 0.2, steps: 1), 0.95, 1);
    }

    [Fact]
    public void TheChargeCoversAnEarlyTimeOnTheOtherSideOfZero()
    {
        PauliSum hamiltonian = Schedule.Parse("max(0, -t)") * PauliSum.Parse("X0 X4");
        double turn = 0.1 * 0.1 / 2;
        Assert.InRange(BoundOf(hamiltonian, ["Z0"], [-0.1, 0.2]), Math.Sin(turn), 1.05 * turn);
    }

    [Fact]
    public void TheChargeCoversAnObservableThatDependsOnTimeAtEveryTime()
    {
        PauliSum fading = (Schedule.Parse("2 - t") * PauliSum.Parse("Z0")) + PauliSum.Parse("Z1");
        PauliSum hamiltonian = PauliSum.Parse("X0 X4");
        var start = ProductState.Parse("zero", Qubits);
        var cone = ObservableCone.Of(hamiltonian, start, [fading], [1, 2], new(), keepsNumbers: true);
        Assert.Single(cone.Hamiltonian.Terms);
    }

    // Z3 takes in qubit 1. That puts X0 X1 among the kept terms, and opens a way from Z0 to the strong Z1 Z4.
    [Fact]
    public void AQubitThatJoinsForOneObservableIsChargedToTheOthers()
    {
        PauliSum hamiltonian = PauliSum.Parse("0.01 X0 X1 + Z1 X3 + 30 Z1 Z4");
        double together = BoundOf(hamiltonian, ["Z0", "Z3"], [0.1]);
        Assert.Equal(BoundOf(hamiltonian, ["Z3", "Z0"], [0.1]), together);
        Assert.True(together > BoundOf(hamiltonian, ["Z0"], [0.1]));
    }

    [Fact]
    public void AnEntangledStartKeepsTheGatesThatReachTheCone()
    {
        Gate[] gates =
        [
            Gate.Cnot(2, 1),
            Gate.Rotation(PauliString.FromLabel("IYXII"), 0.4),
            Gate.Rotation(PauliString.FromLabel("YZIII"), 0.6),
            Gate.Cnot(2, 3),
            Gate.Rotation(PauliString.FromLabel("IIIXY"), 0.3),
        ];
        var start = new PreparedState(ProductState.Parse("r0+10", Qubits), gates, "some gates");
        PauliSum observable = PauliSum.Parse("X0 + 0.7 Z0");
        var cone = ObservableCone.Of(
            PauliSum.Parse("Y0 + Z3 Z4"),
            start,
            [observable],
            [1],
            new(),
            keepsNumbers: false
        );

        double Mean(StartState state) =>
            Dense.Expectation(
                Dense.Sum(observable, state.Qubits),
                DenseGates.Product(state.Gates, state.Qubits) * Dense.State(state.Product.Letters)
            );

        Assert.Equal((3, 3), (cone.Start.Qubits, cone.Start.Gates.Count));
        Assert.Equal(Mean(start), Mean(cone.Start), 1e-12);
    }

    private static double BoundOf(PauliSum hamiltonian, string[] observables, double[] times)
    {
        PauliSum[] sums = [.. observables.Select(text => PauliSum.Parse(text))];
        var options = new PlanOptions { TargetError = 0.05 };
        var start = ProductState.Parse("zero", Qubits);
        return ObservableCone
            .Of(hamiltonian, start, sums, times, options, keepsNumbers: true)
            .Options.LightCone!.ErrorBound;
    }

    /// <summary>The true change of the evolved observable, in spectral norm, as a share of its bound.</summary>
    private static double ShareOfBound(
        PauliSum hamiltonian,
        PauliSum observable,
        double time,
        double epsilon,
        int steps
    )
    {
        var options = new PlanOptions { TargetError = epsilon };
        var start = ProductState.Parse("zero", Qubits);
        var cone = ObservableCone.Of(hamiltonian, start, [observable], [time], options, keepsNumbers: true);
        Operator Evolved(PauliSum under)
        {
            Operator unitary = Enumerable
                .Range(0, steps)
                .Select(step => Dense.Evolution(under.At((step + 0.5) * time / steps), time / steps))
                .Aggregate((earlier, later) => later * earlier);
            return unitary.ConjugateTranspose() * Dense.Sum(observable, Qubits) * unitary;
        }

        double cut = cone.Options.LightCone!.ErrorBound;
        double bound = 2 * cut * observable.OneNorm;
        double error = (Evolved(hamiltonian) - Evolved(cone.Hamiltonian)).L2Norm();
        Assert.Equal(epsilon, cut + cone.Options.TargetError, 1e-15);
        Assert.InRange(error, 0, bound + 1e-12);
        return bound == 0 ? 0 : error / bound;
    }

    // Terms on one or two neighbouring qubits among the first few.
    private static PauliSum LocalTerms(Random random, int count, int span)
    {
        PauliTerm Term()
        {
            string label = new string('I', random.Next(span - 1)) + "XYZ"[random.Next(3)] + "IXYZ"[random.Next(4)];
            return new PauliTerm((2 * random.NextDouble()) - 1, PauliString.FromLabel(label));
        }

        return new PauliSum([.. Enumerable.Range(0, count).Select(_ => Term())], Qubits);
    }
}

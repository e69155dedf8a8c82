using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Energy;

public class EnergyPlanTests
{
    private static readonly ProductState Start = ProductState.Parse("100", 3);

    [Theory]
    [InlineData("01+-rl")]
    [InlineData("lr-+10")]
    [InlineData("r+l0-r")]
    public void TheFirstGuessIsTheStatesMeanAndDeviation(string letters)
    {
        PauliSum hamiltonian = RandomHamiltonian.Create(4, 6, 400);
        Operator matrix = Dense.Sum(hamiltonian, 6);
        double mean = Dense.Expectation(matrix, Dense.State(letters));
        double meanSquare = Dense.Expectation(matrix * matrix, Dense.State(letters));
        EnergyRange guess = EnergyRange.BeforeAnyShot(hamiltonian, ProductState.Parse(letters, 6));
        Assert.Equal(mean, guess.Centre, 1e-9);
        Assert.Equal(Math.Sqrt(meanSquare - (mean * mean)), guess.Radius, 1e-9);
    }

    [Fact]
    public void TheFirstGuessForASumOfBasisStatesIsItsMeanAndDeviation()
    {
        PauliSum hamiltonian = RandomHamiltonian.Create(5, 4, 100);
        (string Bits, Complex Amplitude)[] parts =
        [
            ("1100", 0.6),
            ("0110", new Complex(0, -0.64)),
            ("1011", new Complex(0.288, 0.384)),
        ];
        var state = parts.Select(part => Dense.State(part.Bits) * part.Amplitude).Aggregate((sum, next) => sum + next);
        Operator matrix = Dense.Sum(hamiltonian, 4);
        double mean = Dense.Expectation(matrix, state);
        EnergyRange guess = EnergyRange.BeforeAnyShot(hamiltonian, Superposition.Of(parts));
        Assert.Equal(mean, guess.Centre, 1e-9);
        Assert.Equal(Math.Sqrt(Dense.Expectation(matrix * matrix, state) - (mean * mean)), guess.Radius, 1e-9);
    }

    // The other eigenvalues, the bias and the noise all push each phase as far as they may, in every pattern of signs.
    [Theory]
    [InlineData(0.55, false)]
    [InlineData(0.75, false)]
    [InlineData(1, false)]
    [InlineData(0.9, true)]
    public void TheWorstAmplitudesThatTheProofAllowsStayWithinTheBound(double overlap, bool minimizeDepth)
    {
        var options = new EnergyOptions
        {
            Overlap = overlap,
            Precision = minimizeDepth ? 0.005 : 0.03,
            MinimizeDepth = minimizeDepth,
            Planning = new PlanOptions { Method = "dyson", Order = 2 },
        };
        EnergyPlan plan = EnergyPlan.Create(Spectrum.Small, Start, options);
        Assert.InRange(plan.ErrorBound, 0.9 * options.Precision, options.Precision);
        Assert.Equal(1 - options.Confidence, plan.Stages.Sum(stage => stage.Design.FailureChance), 1e-12);
        Assert.InRange(plan.Stages.Count, 4, 9);

        List<double> errors = [];
        foreach (int side in (int[])[-1, 1])
        {
            double energy = plan.FirstGuess.Centre + (side * plan.FirstGuess.Radius);
            for (int signs = 0; signs < 1 << plan.Stages.Count; signs++)
            {
                Complex[] amplitudes =
                [
                    .. plan.Stages.Select((stage, k) => Worst(stage, energy, overlap, ((signs >> k) & 1) == 0)),
                ];
                errors.Add(Math.Abs(new EnergyResult(plan, amplitudes, [], null).Estimate - energy));
            }
        }

        Assert.InRange(errors.Max(), 0.99 * plan.ErrorBound, plan.ErrorBound);
    }

    [Fact]
    public void EachObjectiveWinsOnItsOwnFigure()
    {
        var options = new EnergyOptions
        {
            Overlap = 0.9,
            Precision = 0.01,
            Planning = new PlanOptions { Method = "dyson", Order = 2 },
        };
        EnergyPlan total = EnergyPlan.Create(Spectrum.Small, Start, options);
        EnergyPlan depth = EnergyPlan.Create(
            Spectrum.Small,
            Start,
            options with
            {
                MinimizeDepth = true,
                MaxShots = 5000,
            }
        );
        static double Deepest(EnergyPlan plan) => plan.Stages.Max(stage => stage.Plan.Summary.Rotations);
        static double All(EnergyPlan plan) => plan.Stages.Sum(stage => stage.Shots * stage.Plan.Summary.Rotations);
        Assert.True(Deepest(depth) < Deepest(total) / 3);
        Assert.True(All(total) < All(depth) / 3);
        Assert.InRange(depth.Stages.Max(stage => stage.ShotsPerPart), 1000, 5000);
    }

    // The first stage is one segment of many gates, and so far dearer than the schedule's model says.
    [Theory]
    [InlineData(0.02, false)]
    [InlineData(0.006, true)]
    public void TheFirstStagesCheckTakesTwoHundredShotsOrHalfTheLastStagesGates(double precision, bool exceedsLeast)
    {
        var options = new EnergyOptions
        {
            Overlap = 0.99,
            Precision = precision,
            Planning = new PlanOptions { Method = "trotter", Order = 4 },
        };
        PauliSum nearlyCommuting = PauliSum.Parse("X0 + 0.5 X0 X1 + 0.3 X2 + 0.001 Z0");
        EnergyPlan plan = EnergyPlan.Create(nearlyCommuting, Start, options);
        static double Gates(EnergyStage stage) => 1 + stage.Plan.Summary.Rotations;

        double affordable = 0.5 * plan.Stages[^1].ShotsPerPart * Gates(plan.Stages[^1]) / Gates(plan.Stages[0]);
        Assert.InRange(affordable, exceedsLeast ? 201 : 1, exceedsLeast ? 499 : 199);
        Assert.Equal(Math.Max(200, Math.Ceiling(affordable)), plan.Stages[0].ShotsPerPart);
    }

    // The point of the disc around p·exp(−iEt) whose phase is furthest off. Hoeffding's distance is written out again.
    private static Complex Worst(EnergyStage stage, double energy, double overlap, bool ahead)
    {
        PlanSummary plan = stage.Plan.Summary;
        double bias = Math.Pow(1 + plan.ErrorBound, 2) - 1;
        double noise = Math.Sqrt(2 * plan.ShotOverhead * Math.Log(2 / stage.Design.FailureChance) / stage.ShotsPerPart);
        double radius = 0.99999 * (1 - overlap + bias + noise);
        double sideways = (ahead ? 1 : -1) * ((Math.PI / 2) + Math.Asin(radius / overlap));
        return Complex.FromPolarCoordinates(1, -energy * stage.Time)
            * (overlap + Complex.FromPolarCoordinates(radius, sideways));
    }
}

using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Exact;

public class DrivenEvolutionTests
{
    private static readonly PauliSum Observable = PauliSum.Parse("Z0 + 0.7 X0 Y1 - 0.4 Y0");

    [Theory]
    [InlineData("Ramp")]
    [InlineData("Jump")]
    [InlineData("Fast")]
    public void ItStepsForwardsAndBackwardsAsTheDenseIntegratorDoes(string name)
    {
        DenseDrives problem = DenseDrives.Named(name);
        var exact = new ExactEvolution(problem.Hamiltonian, ProductState.Parse("0r", 2));
        foreach (double time in new[] { 1.5, 0.4, -0.6 })
        {
            exact.AdvanceTo(time);
            Ket state = problem.Evolution(0, time, stepsPerUnit: 1200) * Dense.State("0r");
            Assert.Equal(Dense.Expectation(Dense.Sum(Observable, 2), state), exact.Expectation(Observable), 1e-9);
            Assert.Equal(Dense.Expectation(problem.At(time), state), exact.Expectation(problem.Hamiltonian), 1e-9);
        }
    }

    // A field that turns about Z at the splitting flips the spin at a constant rate, which is Rabi's solution.
    [Fact]
    public void ALongResonantDriveKeepsNineDigits()
    {
        const double Time = 300;
        PauliSum h =
            PauliSum.Parse("5 Z0")
            + (Schedule.Parse("0.3*cos(10*t)") * PauliSum.Parse("X0"))
            + (Schedule.Parse("0.3*sin(10*t)") * PauliSum.Parse("Y0"));
        var exact = new ExactEvolution(h, ProductState.Parse("0", 1));
        exact.AdvanceTo(Time);
        Assert.Equal(Math.Cos(0.6 * Time), exact.Expectation(PauliSum.Parse("Z0")), 1e-9);
    }

    [Theory]
    [InlineData("sqrt(t)", 16.0 / 3)]
    [InlineData("abs(t - 1)", 5)]
    [InlineData("100*exp(-((t - 3)/0.001)^2)", 0.17724538509055160)]
    public void ACuspAKinkAndANarrowPulseTurnASpinByTheirIntegral(string schedule, double integral)
    {
        var exact = new ExactEvolution(Schedule.Parse(schedule) * PauliSum.Parse("X0"), ProductState.Parse("0", 1));
        exact.AdvanceTo(4);
        Assert.Equal(-Math.Sin(2 * integral), exact.Expectation(PauliSum.Parse("Y0")), 1e-9);
    }
}

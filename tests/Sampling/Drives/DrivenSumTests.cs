using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Drives;

public class DrivenSumTests
{
    private static readonly PauliSum Ramp = DenseDrives.Ramp.Hamiltonian;

    [Fact]
    public void ADrivenSumHasNoTermsToBeMistakenForAllOfIt()
    {
        Assert.Throws<InputException>(() => Ramp.Terms);
        Assert.Throws<InputException>(() => Ramp.OneNorm);
        Assert.Throws<InputException>(() => Ramp.Identity);
        Assert.Throws<InputException>(() => Ramp * Ramp);
        Assert.Throws<InputException>(() => Schedule.Parse("t") * Ramp);
    }

    [Fact]
    public void ArithmeticCarriesTheDrives()
    {
        PauliSum sum = (3 * Ramp) - (DenseDrives.Fast.Hamiltonian / 2);
        Operator expected = (DenseDrives.Ramp.At(0.8) * 3) - (DenseDrives.Fast.At(0.8) / 2);
        Assert.InRange((Dense.Sum(sum.At(0.8), 2) - expected).L2Norm(), 0, 1e-14);
        Assert.Equal(2, (Ramp + Ramp).Drives.Length);
        Assert.False((Ramp - Ramp).IsDriven);
        Assert.Equal(Math.PI / 4, (Schedule.Parse("pi/4") * PauliSum.Parse("X0")).OneNorm);
    }

    [Fact]
    public void SupremaBoundEachTermOnAStretch()
    {
        PauliSum suprema = Timeline.Of(DenseDrives.Jump.Hamiltonian, 0, 3).Suprema(0.1, 0.5);
        Assert.Equal(1.3, suprema.Terms.Single(term => term.Pauli == PauliString.On(0, 'X')).Coefficient, 1e-12);
    }
}

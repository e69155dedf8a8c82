using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Energy;

public class DominantEigenvalueTests
{
    [Theory]
    [InlineData(1, "010110")]
    [InlineData(2, "+r0-l1")]
    [InlineData(3, "000000")]
    public void ItIsTheDenseOneAnywhereInTheSpectrum(int seed, string letters) =>
        AssertDense(RandomHamiltonian.Create(seed, 6, 25), letters);

    [Fact]
    public void DegenerateLevelsShareTheirWeight() => AssertDense(Models.Heisenberg(6), "010101");

    [Theory]
    [InlineData("2 + 0.5 Z0 Z1", "01")]
    [InlineData("-3 + 0 Z0", "+")]
    [InlineData("1e-30 X0 + 3e-30 Z0", "1")]
    public void AnEigenstateOrATinyUnitNeedsNoSpecialCare(string terms, string letters)
    {
        PauliSum hamiltonian = PauliSum.Parse(terms);
        double unit = Math.Max(hamiltonian.OneNorm, Math.Abs(hamiltonian.Identity));
        DominantEigenvalue found = DominantEigenvalue.Find(hamiltonian, ProductState.Parse(letters, letters.Length));
        (double energy, double overlap) = Spectrum.Dominant(hamiltonian / unit, letters);
        Assert.Equal(energy, found.Energy / unit, 1e-12);
        Assert.Equal(overlap, found.Overlap, 1e-12);
    }

    // The parts act on different qubits, so their energies add and their overlaps multiply.
    [Theory]
    [InlineData(1, 1e3)]
    [InlineData(2, 1e6)]
    [InlineData(3, 1e8)]
    public void SmallTermsAreResolvedBesideLargeOnes(int seed, double large)
    {
        const double Precision = 1e-2;
        PauliSum small = RandomHamiltonian.Create(seed, 3, 8);
        PauliSum both = small + (large * PauliSum.Parse("0.8 Z3 + 0.6 X3"));
        ProductState start = ProductState.Parse("0100", 4);
        (double energy, double overlap) = Spectrum.Dominant(small, "010");
        foreach (
            var found in new[]
            {
                DominantEigenvalue.FindWithin(Precision, both, start),
                DominantEigenvalue.Find(both, start),
            }
        )
        {
            Assert.True(found.Converged);
            Assert.Equal(large + energy, found.Energy, Precision / 1000);
            Assert.Equal(0.9 * overlap, found.Overlap, 1e-4);
        }
    }

    private static void AssertDense(PauliSum hamiltonian, string letters)
    {
        DominantEigenvalue found = DominantEigenvalue.Find(hamiltonian, ProductState.Parse(letters, letters.Length));
        (double energy, double overlap) = Spectrum.Dominant(hamiltonian, letters);
        Assert.True(found.Converged);
        Assert.Equal(energy, found.Energy, 1e-9);
        Assert.Equal(overlap, found.Overlap, 1e-6);
    }
}

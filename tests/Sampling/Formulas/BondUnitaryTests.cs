using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Formulas;

public class BondUnitaryTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(-0.1)]
    [InlineData(7)]
    public void AnyBondIsItsRotationsUpToASign(double time)
    {
        for (int seed = 0; seed < 90; seed++)
        {
            PauliSum bond = RandomHamiltonian.Create(seed, 2, 1 + (seed % 15));
            PauliRotation[] gates = BondUnitary.Rotations(0, [.. bond.Terms], time);
            Assert.InRange(
                (
                    Dense.Unsigned(Dense.Product(gates, 2) * Dense.Evolution(bond, -time), true) - Dense.Identity(2)
                ).L2Norm(),
                0,
                1e-12
            );
            Assert.Equal(BondUnitary.RotationCount(0, [.. bond.Terms]), gates.Length);
            Assert.InRange(gates.Count(gate => gate.Pauli.Weight == 2), 0, 3);
        }
    }

    [Fact]
    public void ThePapersFourRotationsAreNotTheHeisenbergBond()
    {
        var bond = new PauliSum(Models.Heisenberg(2).Terms.SkipLast(1));
        Assert.Equal(
            0.02,
            (Dense.Product(ProductFormula.Scale(bond.Terms, 0.1), 2) - Dense.Evolution(bond, 0.1)).L2Norm(),
            0.001
        );
        Assert.Equal(7, BondUnitary.Rotations(0, [.. bond.Terms], 0.1).Length);
    }
}

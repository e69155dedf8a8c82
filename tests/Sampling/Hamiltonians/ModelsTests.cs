using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

public class ModelsTests
{
    [Fact]
    public void SpinModelsHaveTheirTerms()
    {
        static void AssertIs(string expected, PauliSum model) =>
            Assert.Equal(HamiltonianFile.Parse(expected).Sum.Terms.ToHashSet(), [.. model.Terms]);
        AssertIs(
            "-2 * (Z0 Z1 + Z1 Z2 + Z2 Z0) - 0.5 * (X0 + X1 + X2)",
            Models.Ising(new Lattice(1, 3, periodic: true), 2, 0.5)
        );
        AssertIs(
            "-1 * (Z0 Z1 + Z1 Z2 + Z3 Z4 + Z4 Z5 + Z0 Z3 + Z1 Z4 + Z2 Z5)",
            Models.Ising(new Lattice(2, 3), field: 0)
        );
        AssertIs("2 X0 X1 + 2 Y0 Y1 + Z0 Z1 + Z0 + Z1", Models.Heisenberg(new Lattice(1, 2), 2, 0.5));
        AssertIs("X0 X1 + X0 X2 + X1 X2 + Z0 + Z1 + Z2", Models.AllToAll(3));
    }

    [Fact]
    public void DisorderIsSeededAndWithinItsWidth()
    {
        double[] Fields(ulong seed) =>
            [
                .. Models
                    .Heisenberg(new Lattice(1, 50), coupling: 0, disorder: 0.5, seed: seed)
                    .Terms.Select(term => term.Coefficient),
            ];
        Assert.Equal(Fields(1), Fields(1));
        Assert.NotEqual(Fields(1), Fields(2));
        Assert.InRange(Fields(1).Min(), 0.5, 0.6);
        Assert.InRange(Fields(1).Max(), 1.4, 1.5);
    }

    [Theory]
    [InlineData("hubbard-dimer.fcidump")]
    [InlineData("hubbard-dimer.yaml")]
    public void TheExampleIntegralsAreTheHubbardDimer(string name) =>
        Assert.Equal(
            Dense.Sum(Models.Hubbard(new Lattice(1, 2)), 4),
            Dense.Sum(HamiltonianFile.Read(Repository.PathOf($"examples/{name}"), new ReadOptions()).Sum, 4)
        );

    [Fact]
    public void TheHubbardDimerHasItsKnownLevel() =>
        Assert.Contains(Dense.Sum(Models.Hubbard(new Lattice(1, 2), 1, 3), 4).Evd().EigenValues, level =>
            Math.Abs(level.Real - ((3 + Math.Sqrt(9 + 16)) / 2)) < 1e-10
        );
}

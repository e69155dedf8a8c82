using System.Numerics;
using CsCheck;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Paulis;

public class PauliStringTests
{
    private static readonly Gen<string> Label = Gen.String[Gen.Char["IXYZ"], 4, 4];

    [Theory]
    [InlineData(0, 1)]
    [InlineData(62, 1)]
    [InlineData(70, 1)]
    [InlineData(5, 40)]
    [InlineData(1000, 999)]
    public void ProductsAndCommutationMatchMatricesOnAnyQubits(int first, int spacing)
    {
        PauliString Spread(string label) =>
            label
                .Select((letter, k) => PauliString.On(first + (k * spacing), letter))
                .Aggregate((a, b) => b.Times(a, out _));
        Operator Matrix(string label) => Dense.Pauli(PauliString.FromLabel(label), 4);

        // CsCheck's own seed fixes only the first case, so all the cases come from one generator of ours.
        var random = new PCG(stream: 1, seed: 1);
        for (int trial = 0; trial < 200; trial++)
        {
            string a = Label.Generate(random, null, out _);
            string b = Label.Generate(random, null, out _);
            PauliString product = Spread(a).Times(Spread(b), out int phase);
            string label = string.Concat(Enumerable.Range(0, 4).Select(k => product[first + (k * spacing)]));
            Operator expected = Matrix(a) * Matrix(b);
            Assert.InRange((expected - (Matrix(label) * Complex.Pow(Complex.ImaginaryOne, phase))).L1Norm(), 0, 1e-12);
            Assert.Equal((expected - (Matrix(b) * Matrix(a))).L1Norm() == 0, Spread(a).CommutesWith(Spread(b)));
            Assert.Equal(Spread(label), product);
            Assert.Equal(Spread(label).GetHashCode(), product.GetHashCode());
            Assert.Equal(label.Count(letter => letter != 'I'), product.Weight);
        }
    }

    [Fact]
    public void ASumAddsRepeatedTermsAndKeepsTheIdentityApart()
    {
        PauliString x = PauliString.FromLabel("X"),
            z = PauliString.FromLabel("IIZ");
        var sum = new PauliSum([new(1, z), new(2, x), new(3, default), new(-4, z), new(-2, x)]);
        Assert.Equal([new PauliTerm(-3, z)], sum.Terms.ToArray());
        Assert.Equal((3, 3.0, 3.0), (sum.Qubits, sum.OneNorm, sum.Identity));
    }
}

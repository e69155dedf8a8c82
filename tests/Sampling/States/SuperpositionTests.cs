using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.States;

public class SuperpositionTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(3, 1)]
    [InlineData(4, 3)]
    [InlineData(4, 16)]
    [InlineData(6, 9)]
    [InlineData(6, 40)]
    public void TheGatesPrepareTheSum(int qubits, int states)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            Ket expected = Ket.Build.Dense(1 << qubits);
            var terms = new List<(string, Complex)>();
            foreach (int index in Enumerable.Range(0, 1 << qubits).OrderBy(_ => random.Next()).Take(states))
            {
                expected[index] = new Complex(random.NextDouble() - 0.5, seed % 2 * (random.NextDouble() - 0.5));
                terms.Add((string.Concat(Enumerable.Range(0, qubits).Select(q => (index >> q) & 1)), expected[index]));
            }

            var state = Superposition.Of(terms);

            Assert.Equal(expected.L2Norm(), state.GivenLength, 1e-12);
            Prepared.AssertSameUpToPhase(expected.Normalize(2), Prepared.ByGates(state));
            Prepared.AssertSameUpToPhase(expected.Normalize(2), Prepared.ByAmplitudes(state));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(9)]
    public void ARotationUnderManyControlsActsOnlyWhereAllAreOne(int controls)
    {
        var random = new Random(controls);
        Ket start = Ket
            .Build.Dense(2 << controls, _ => new Complex(random.NextDouble(), random.NextDouble()))
            .Normalize(2);
        Ket expected = start.Clone();
        (int zero, int one) = ((1 << controls) - 1, (2 << controls) - 1);
        expected[zero] = (Math.Cos(0.7) * start[zero]) - (Math.Sin(0.7) * start[one]);
        expected[one] = (Math.Sin(0.7) * start[zero]) + (Math.Cos(0.7) * start[one]);

        IEnumerable<Gate> gates = ControlledGates.RotationY(0.7, [.. Enumerable.Range(0, controls)], controls);

        Prepared.AssertSameUpToPhase(
            expected,
            gates.Aggregate(start, (state, gate) => DenseBackend.Apply(gate, state))
        );
    }

    [Theory]
    [InlineData(40, 20)]
    [InlineData(40, 320)]
    [InlineData(160, 80)]
    [InlineData(8, 256)]
    public void TheGatesGrowAsStatesTimesQubits(int qubits, int states)
    {
        var random = new Random(1);
        string Bits(int k) =>
            qubits == 8 ? k.ToString("B8", provider: null) : new string(random.GetItems<char>("01", qubits));
        var state = Superposition.Of(Enumerable.Range(0, states).Select(k => (Bits(k), new Complex(1 + k, 1))));

        // A full register is the worst case, as every qubit then controls every rotation.
        int letters = state.Gates.Sum(gate => gate.Pauli.Weight);
        Assert.InRange(letters, states, (qubits == 8 ? 20 : 1) * states * qubits);
    }

    [Fact]
    public void GhzTakesOneCnotForEachFurtherQubit()
    {
        Prepared.AssertSameUpToPhase(
            (Dense.State("000") + Dense.State("111")) / Math.Sqrt(2),
            Prepared.ByGates(Superposition.Ghz(3))
        );
        Assert.Equal(99_999, GateCounter.Preparation(Superposition.Ghz(100_000)).Cnots);
    }

    [Theory]
    [InlineData("0.8 |10> - 0.6j |01>", 1)]
    [InlineData("0.8*|10⟩ + (0-0.6j)|01⟩", 1)]
    [InlineData("# two terms\n4 |10>\n-3i |01>\n", 5)]
    [InlineData("(4|10> - i|01> - 2i|01> + |11> - |11>) / sqrt(25)", 1)]
    [InlineData("-0+8e200j |10> + 6e200 |01>", 1e201)]
    public void EachSpellingGivesTheSameState(string text, double length)
    {
        var state = Superposition.Parse(text, 2);
        Assert.Equal(1, state.GivenLength / length, 1e-12);
        Ket expected = (Dense.State("10") * 0.8) - (Dense.State("01") * new Complex(0, 0.6));
        Prepared.AssertSameUpToPhase(expected, Prepared.ByGates(state));
    }

    [Theory]
    [InlineData("|10> + |011>", "column 8: this basis state has 3 bits, but the problem has 2")]
    [InlineData("|10> |01>", "+ or -")]
    [InlineData("|10> +", "cut short")]
    [InlineData("|1+>", "0, 1 or the closing >")]
    [InlineData("|10> - |10>", "not all be zero")]
    [InlineData("1e999 |10>", "finite")]
    [InlineData("", "a basis state")]
    public void BadSumsAreRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Superposition.Parse(text, 2)).Message);

    [Fact]
    public void APauliActsOnABasisAmplitudeAsItsMatrixDoes()
    {
        BasisAmplitude after = new BasisAmplitude(PauliString.FromLabel("XXXI"), 2).After(
            PauliString.FromLabel("XYZY")
        );
        Ket expected = Dense.Pauli(PauliString.FromLabel("XYZY"), 4) * Dense.State("1110") * 2;
        Assert.Equal(expected[(int)after.Ones.XMask], after.Value);
    }
}

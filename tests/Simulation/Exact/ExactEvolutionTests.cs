using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Simulation.FullState;

namespace TrotterLcu.Tests.Simulation.Exact;

public class ExactEvolutionTests
{
    [Fact]
    public void StepsBothWaysToTheDenseValuesOfObservablesInsideAndOutsideTheSector()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            int qubits = 1 + (seed % 5);
            var random = new RandomSector(seed, qubits, seed % 4);
            PauliSum hamiltonian = random.Sum(6);
            string letters = seed % 3 == 0 ? random.Letters[..^1] + "r" : random.Letters;
            var observable = new PauliSum(
                random.Sum(4).Terms.Concat([new(0.7, random.AnyPauli()), new(0.2, PauliString.Identity)])
            );
            var evolution = new ExactEvolution(hamiltonian, ProductState.Parse(letters, qubits));
            foreach (double time in new[] { 0, 0.8, 300, -1.1 })
            {
                evolution.AdvanceTo(time);
                Ket state = Dense.Evolution(hamiltonian, time) * Dense.State(letters);
                Assert.Equal(
                    Dense.Expectation(Dense.Sum(observable, qubits), state),
                    evolution.Expectation(observable),
                    1e-10
                );
            }
        }
    }

    [Fact]
    public void FortyQubitsInPairsTakeTheMemoryOfTwentyOnAnyNumberOfThreads()
    {
        const int Pairs = 20;
        PauliSum Copies(string pair) =>
            new(
                from k in Enumerable.Range(0, Pairs)
                from term in PauliSum.Parse(pair).Terms
                select term with
                {
                    Pauli = PauliString.On(k, term.Pauli[0]).Times(PauliString.On(k + Pairs, term.Pauli[1]), out _),
                }
            );
        const string Hamiltonian = "0.5 X0 X1 + 0.3 Z0";
        const string Probe = "X0 Y1 + 0.5 Z1 + X0";
        double ValueOn(int threads)
        {
            var evolution = new ExactEvolution(Copies(Hamiltonian), ProductState.Parse("zero", 2 * Pairs), threads);
            Assert.Equal(1 << Pairs, evolution.Amplitudes.Length);
            evolution.AdvanceTo(0.05);
            return evolution.Expectation(Copies(Probe));
        }

        Ket pair = Dense.Evolution(PauliSum.Parse(Hamiltonian), 0.05) * Dense.State("00");
        double value = ValueOn(2);
        Assert.Equal(Pairs * Dense.Expectation(Dense.Sum(PauliSum.Parse(Probe), 2), pair), value, 1e-10);
        Assert.Equal(value, ValueOn(1));
    }

    [Theory]
    [InlineData(1e12, "rounding")]
    [InlineData(double.NaN, "finite")]
    public void RefusesATimeThatItCannotReach(double time, string cause)
    {
        var evolution = new ExactEvolution(PauliSum.Parse("X0 + Z0"), ProductState.Parse("0", 1));
        Assert.Contains(cause, Assert.Throws<InputException>(() => evolution.AdvanceTo(time)).Message);
        Assert.Equal(1, evolution.Expectation(PauliSum.Parse("Z0")));
    }

    [Fact]
    public void GivesNoValueFromAStepThatWasCancelled()
    {
        var evolution = new ExactEvolution(PauliSum.Parse("X0 + Z0"), ProductState.Parse("0", 1));
        using var cancellation = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            evolution.AdvanceTo(1e9, _ => cancellation.Cancel(), cancellation.Token)
        );
        Assert.Throws<InvalidOperationException>(() => evolution.Expectation(PauliSum.Parse("Z0")));
    }

    [Fact]
    public void CountsOnlyTheSectorWhenItRefusesForMemory()
    {
        var chain = new PauliSum(
            Enumerable.Range(0, 49).Select(k => new PauliTerm(1, PauliString.FromLabel(new string('I', k) + "XX")))
        );
        string message = Assert
            .Throws<InputException>(() => new ExactEvolution(chain, ProductState.Parse("neel", 50)))
            .Message;
        Assert.Contains("of 49 qubits (50, less 1 that symmetry fixes)", message);
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Operators;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState.Operators;

public class PauliOperatorTests
{
    [Fact]
    public void MatchesTheTermsAppliedOneByOneAtEveryWidthAndSize()
    {
        var factor = new Complex(0.3, -0.7);
        for (int seed = 0; seed < 28; seed++)
        {
            // The largest states have several tiles.
            int qubits = seed % 14;
            var random = new RandomSector(seed, qubits, seed < 14 ? 2 * qubits : 3 * qubits / 4);
            ulong[] flips = [0, random.Flip(), random.Flip(), random.Flip()];
            PauliTerm[] terms =
            [
                .. Enumerable
                    .Range(0, 24)
                    .Select(k => new PauliTerm(k - 9.5, PauliString.FromMasks(flips[k % flips.Length], random.Mask()))),
            ];
            (Complex[] source, Ket whole) = random.State();
            (Complex[] earlier, Ket wholeEarlier) = random.State();
            Ket image = terms.Aggregate(whole * 0, (sum, term) =>
                sum + (QubitByQubit.Apply(Gate.PhasedPauli(term.Pauli, 0), whole) * term.Coefficient)
            );
            foreach (Kernels kernels in RandomSector.EveryWidth)
            {
                var action = new PauliOperator(terms, random.Sector, kernels);
                Complex[] target = [.. earlier];
                action.AddTo(target, factor, source);
                QubitByQubit.AssertClose(wholeEarlier + (image * factor), random.Whole(target).ToArray());
                Assert.Equal(whole.ConjugateDotProduct(image).Real, action.Expectation(source), 1e-12);
            }
        }
    }
}

using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// Suzuki's fourth order with the terms shuffled in each segment: Childs, Ostrander and Su, arXiv:1805.08385, Theorem 2
/// at k = 2. The channel is allowed 2ε in diamond norm, which biases an observable as much as ε does in a unitary.
/// </summary>
internal static class RandomizedTrotter
{
    private const int SweepsPerSegment = 10;

    public static Cost Cost(PauliSum hamiltonian, double time, double epsilon)
    {
        int terms = hamiltonian.Terms.Length;
        double largest = hamiltonian.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Max();
        double totalAngle = SweepsPerSegment * terms * largest * Math.Abs(time);
        double segments = Bisection.Least(count =>
            totalAngle == 0 || DiamondDistance(totalAngle / count, count, terms) <= 2 * epsilon
        );
        GateCount sweep = GateCount.OfRotations(hamiltonian.Terms.Select(term => term.Pauli));
        return new Cost(segments, SweepsPerSegment * segments * sweep, hamiltonian.Qubits);
    }

    private static double DiamondDistance(double anglePerSegment, double segments, int terms)
    {
        double remainder = Math.Pow(anglePerSegment, 5) * Math.Exp(anglePerSegment);
        double errorOfOneOrder = remainder / 120;
        double errorOfTheMean = remainder / (6.0 * terms);
        return segments * ((4 * errorOfOneOrder * errorOfOneOrder) + (2 * errorOfTheMean));
    }
}

using MathNet.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// What other algorithms would cost by their published bounds; we build none of these circuits. A channel is allowed 2ε in
/// diamond norm, which biases an observable as much as ε does in a unitary. See docs/comparisons.md.
/// </summary>
internal static class CostModels
{
    /// <summary>Fourth order with the terms shuffled in each segment: Childs, Ostrander and Su, arXiv:1805.08385, Theorem 2 at k = 2.</summary>
    public static Cost RandomizedTrotter(PauliSum h, double time, double epsilon)
    {
        double terms = h.Terms.Length,
            reach =
                10 * h.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Max() * Math.Abs(time) * terms;
        double segments = Least(r =>
            reach == 0
            || (4 * r * Math.Pow(Math.Pow(reach / r, 5) / 120 * Math.Exp(reach / r), 2))
                + (2 * r * Math.Pow(reach / r, 5) / terms / 6 * Math.Exp(reach / r))
                <= 2 * epsilon
        );
        return new Cost(segments, 10 * segments * GateCount.OfRotations(h.Terms.Select(term => term.Pauli)), h.Qubits);
    }

    /// <summary>Fourth order on a chain's even and odd bonds, each exact, with all neighbouring half-steps merged.</summary>
    public static Cost CommutatorTrotter(PauliSum h, double time, double epsilon, CancellationToken cancellation)
    {
        var formula = new BondFormula(h.Terms, 4);
        double segments = Math.Max(
            1,
            Math.Ceiling(
                Math.Pow(CommutatorBound.Factor(formula, cancellation) * Math.Pow(Math.Abs(time), 5) / epsilon, 0.25)
            )
        );
        GateCount Layer(int layer) =>
            GateCount.OfRotations(
                formula
                    .Layer(layer)
                    .SelectMany(j => BondUnitary.Rotations(j, formula.Chain[j], 1))
                    .Select(gate => gate.Pauli)
            );
        return new Cost(segments, Layer(0) + (5 * segments * (Layer(0) + Layer(1))), h.Qubits);
    }

    /// <summary>Campbell, arXiv:1811.08017, eq. (10), whose error is half the diamond norm.</summary>
    public static Cost QDrift(PauliSum h, double time, double epsilon)
    {
        double reach = h.OneNorm * Math.Abs(time),
            draws = Least(n => 2 * reach * reach / n * Math.Exp(2 * reach / n) <= epsilon);
        return new Cost(
            draws,
            h.Terms.Aggregate(default(GateCount), (total, term) =>
                total + (draws * Math.Abs(term.Coefficient) / h.OneNorm * GateCount.OfRotation(term.Pauli))
            ),
            h.Qubits
        );
    }

    /// <summary>
    /// Quantum signal processing. A query is one rotation, two PREPAREs and a SELECT, each of them L Toffolis, or 4L T gates
    /// (arXiv:2212.04566, sec:AppNumerics). The paper gives no formula for the queries, CNOTs and qubits, so those are ours.
    /// </summary>
    public static Cost SignalProcessing(PauliSum h, double time, double epsilon)
    {
        // The Jacobi-Anger series of exp(−iλt cos θ) from order q on is at most 4(λt/2)^q/q!.
        double reach = h.OneNorm * Math.Abs(time),
            terms = h.Terms.Length;
        double queries =
            2
            * (
                Least(q =>
                    q >= reach && (q * Math.Log(reach / 2)) - SpecialFunctions.GammaLn(q + 1) <= Math.Log(epsilon / 32)
                ) - 1
            );
        int index = BlockEncoding.IndexQubitsFor(h.Terms.Length),
            bits = (int)Math.Max(1, Math.Ceiling(Math.Log2(reach / epsilon)));

        // An AND takes five CNOTs with its undoing. Each PREPARE looks up an index and a threshold, half of whose bits are set.
        double cnots = (3 * 5 * terms) + h.Terms.Sum(term => (double)term.Pauli.Weight) + (terms * (index + bits));
        return new Cost(
            queries,
            queries * new GateCount(1, cnots, 3 * terms),
            h.Qubits + (2 * index) + (2 * bits) + Math.Max(index, bits) + 3
        );
    }

    // The least whole number from 1 that is enough; infinite when none is.
    private static double Least(Func<double, bool> enough)
    {
        double failing = 0,
            passing = 1;
        for (; double.IsFinite(passing) && !enough(passing); passing *= 2)
        {
            failing = passing;
        }

        for (double middle; (middle = Math.Floor((failing + passing) / 2)) > failing && middle < passing; )
        {
            (failing, passing) = enough(middle) ? (failing, middle) : (middle, passing);
        }

        return passing;
    }
}

using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.States;

/// <summary>
/// Finds the gates that prepare a sum of k basis states on n qubits. It works backwards, merging two states into one
/// until one is left. A merge takes at most n CNOTs, and a rotation under at most log₂ k controls.
/// </summary>
internal sealed class SparsePreparation
{
    private readonly int qubits;
    private readonly List<Term> terms;

    // The gates that take the sum to its present terms.
    private readonly List<Gate> merging = [];

    private SparsePreparation(IEnumerable<(Bits Bits, Complex Amplitude)> sum, int qubits)
    {
        this.qubits = qubits;
        terms = [.. sum.Select(term => new Term(term.Bits) { Amplitude = term.Amplitude })];
    }

    /// <param name="sum">Distinct states with amplitudes other than zero. Their bits are overwritten.</param>
    public static (ProductState Product, Gate[] Gates) Find(IEnumerable<(Bits Bits, Complex Amplitude)> sum, int qubits)
    {
        var preparation = new SparsePreparation(sum, qubits);
        while (preparation.terms.Count > 1)
        {
            preparation.MergeTwo();
        }

        ProductState last = ProductState.Parse(preparation.terms[0].Bits.ToString(), qubits);
        return (last, [.. Enumerable.Reverse(preparation.merging).Select(gate => gate.Inverse())]);
    }

    private void MergeTwo()
    {
        // The qubits that single out the first term, but for the last of them, leave it among a few others. That last
        // qubit is the pivot, on which it differs from all of those.
        var controls = new List<int>();
        Term first = SingleOut(terms, controls);
        int pivot = controls[^1];
        controls.Remove(pivot);
        List<Term> others = terms.FindAll(term => term != first && controls.All(q => term.Bits[q] == first.Bits[q]));
        Term second = SingleOut(others, controls);

        // Afterwards the two are the only terms with every control at 1, and they differ on the pivot alone.
        bool flipPivot = !first.Bits[pivot] && controls.Count > 0;
        Flip(controls.Where(qubit => !second.Bits[qubit]).Concat(flipPivot ? [pivot] : []));
        (Term zero, Term one) = first.Bits[pivot] ? (second, first) : (first, second);
        MakeNeighbours(zero, one, pivot);
        AlignPhases(zero, one, pivot);

        Complex phase = zero.Amplitude / zero.Amplitude.Magnitude;
        double onZero = zero.Amplitude.Magnitude;
        double onOne = (one.Amplitude / phase).Real;
        merging.AddRange(ControlledGates.RotationY(-Math.Atan2(onOne, onZero), controls, pivot));
        zero.Amplitude = phase * double.Hypot(onZero, onOne);
        terms.Remove(one);
    }

    /// <summary>
    /// Keeps the smallest group that agrees on a qubit, until one term is left. Each step at least halves them.
    /// </summary>
    /// <param name="deciding">Receives those qubits.</param>
    private Term SingleOut(List<Term> candidates, List<int> deciding)
    {
        while (candidates.Count > 1)
        {
            int[] ones = new int[qubits];
            foreach (Term term in candidates)
            {
                term.Bits.CountInto(ones);
            }

            int count = candidates.Count;
            int qubit = Enumerable
                .Range(0, qubits)
                .Where(q => ones[q] > 0 && ones[q] < count)
                .MinBy(q => Math.Min(ones[q], count - ones[q]));
            bool rarer = 2 * ones[qubit] <= count;
            deciding.Add(qubit);
            candidates = candidates.FindAll(term => term.Bits[qubit] == rarer);
        }

        return candidates[0];
    }

    private void Flip(IEnumerable<int> flipped)
    {
        var mask = new Bits(qubits);
        foreach (int qubit in flipped)
        {
            mask.Flip(qubit);
        }

        FlipAll(mask, control: null);
    }

    /// <summary>CNOTs from the pivot turn the term that has a 1 there into the other term, but for the pivot.</summary>
    private void MakeNeighbours(Term zero, Term one, int pivot)
    {
        var difference = new Bits(qubits);
        difference.Flip(zero.Bits);
        difference.Flip(one.Bits);
        difference.Flip(pivot);
        FlipAll(difference, pivot);
    }

    private void FlipAll(Bits mask, int? control)
    {
        PauliString flips = mask.ToFlips();
        if (flips.IsIdentity)
        {
            return;
        }

        Gate gate = Gate.PhasedPauli(flips, 0);
        merging.Add(control is null ? gate : gate.ControlledBy(control.Value));
        foreach (Term term in terms.Where(term => control is null || term.Bits[control.Value]))
        {
            term.Bits.Flip(mask);
        }
    }

    /// <summary>
    /// Makes the ratio of the two amplitudes real. The rotation needs no control, as other phases may change.
    /// </summary>
    private void AlignPhases(Term zero, Term one, int pivot)
    {
        const double Rounding = 1e-15;
        double angle = -Math.IEEERemainder(one.Amplitude.Phase - zero.Amplitude.Phase, Math.PI) / 2;
        if (Math.Abs(angle) < Rounding)
        {
            return;
        }

        merging.Add(Gate.Rotation(PauliString.On(pivot, 'Z'), angle));
        Complex onOne = Complex.FromPolarCoordinates(1, angle);
        foreach (Term term in terms)
        {
            term.Amplitude *= term.Bits[pivot] ? onOne : Complex.Conjugate(onOne);
        }
    }

    private sealed class Term(Bits bits)
    {
        public Bits Bits => bits;

        public Complex Amplitude { get; set; }
    }
}

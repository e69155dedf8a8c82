using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// A product of exponentials exp(i Σ c P), expanded in the coefficients c. Each exponential is a slot; order s is s
/// independent entries, multiplied in the order of their slots.
/// </summary>
internal sealed class TaylorSeries
{
    private readonly PauliTerm[][] slots;
    private readonly (int Slot, PauliTerm Term)[] entries;
    private readonly AliasTable choice;

    /// <param name="slots">From left to right, each with the factor on its terms.</param>
    public TaylorSeries(IEnumerable<(IEnumerable<PauliTerm> Terms, double Factor)> slots)
    {
        this.slots =
        [
            .. slots.Select(slot =>
                slot.Terms.Select(term => term with { Coefficient = slot.Factor * term.Coefficient }).ToArray()
            ),
        ];
        entries = [.. this.slots.SelectMany((terms, slot) => terms.Select(term => (slot, term)))];
        choice = new AliasTable(entries.Select(entry => entry.Term.Coefficient));
    }

    /// <summary>V = U W_1† W_2† ….</summary>
    public static TaylorSeries OfRemainder(ProductFormula formula, double x) =>
        new([(formula.Terms, -x), .. Inverses(formula.Gates, x)]);

    /// <summary>One slot for the inverse of each gate.</summary>
    public static IEnumerable<(IEnumerable<PauliTerm> Terms, double Factor)> Inverses(
        IEnumerable<PauliTerm> gates,
        double x
    ) => gates.Select(gate => ((IEnumerable<PauliTerm>)[gate], x));

    /// <summary>A phased Pauli whose mean, times (Σ|c|)^s/s!, is the part of order s.</summary>
    public Gate Draw<TChooser>(ref TChooser chooser, int order)
        where TChooser : struct, IChooser
    {
        Span<int> drawn = stackalloc int[order];
        for (int i = 0; i < order; i++)
        {
            // An insertion sort by slot. It is stable, so one slot's entries stay in the order drawn.
            int entry = chooser.Choose(choice);
            int place = i;
            for (; place > 0 && entries[drawn[place - 1]].Slot > entries[entry].Slot; place--)
            {
                drawn[place] = drawn[place - 1];
            }

            drawn[place] = entry;
        }

        Gate product = default;
        foreach (int entry in drawn)
        {
            // Each entry is i times its sign times its Pauli.
            PauliTerm term = entries[entry].Term;
            product = product.Times(term.Pauli, double.IsNegative(term.Coefficient) ? -1 : 1);
        }

        return product;
    }

    /// <summary>
    /// A map that applies the sum of orders <paramref name="lowest"/> to <paramref name="cutoff"/> in place.
    /// </summary>
    public Action<Complex[]> Orders(IStateSpace space, int lowest, int cutoff)
    {
        // The rightmost factor acts first.
        AddImage[] exponents = [.. Enumerable.Reverse(slots).Select(space.Action)];
        return state =>
        {
            // series[s] is the order-s part of the product so far.
            Complex[][] series =
            [
                [.. state],
                .. Enumerable.Range(0, cutoff).Select(_ => new Complex[state.Length]),
            ];
            foreach (AddImage exponent in exponents)
            {
                MultiplyByExponential(series, exponent);
            }

            Array.Clear(state);
            foreach (Complex[] part in series.Skip(lowest))
            {
                ComplexVectors.AddScaled(state, 1, part);
            }
        };
    }

    /// <summary>
    /// The identity plus orders <paramref name="lowest"/> to <paramref name="cutoff"/>, like terms collected.
    /// </summary>
    /// <exception cref="BudgetExceededException">They are too many.</exception>
    public IEnumerable<(Complex Coefficient, PauliString Pauli)> List(
        int lowest,
        int cutoff,
        GeneratorBudget budget,
        CancellationToken cancellation
    )
    {
        var listing = new TaylorListing(cutoff, budget, cancellation);
        foreach (PauliTerm[] slot in slots)
        {
            listing.MultiplyByExponential(slot);
        }

        return listing.Sum(lowest);
    }

    // Horner's rule on each order, from the top down: new[s] = old[s] + iA (old[s−1] + iA/2 (old[s−2] + …)).
    private static void MultiplyByExponential(Complex[][] series, AddImage exponent)
    {
        Complex[] inner = new Complex[series[0].Length];
        Complex[] outer = new Complex[inner.Length];
        for (int s = series.Length - 1; s > 0; s--)
        {
            series[0].CopyTo(inner, 0);
            for (int k = s; k > 0; k--)
            {
                series[s - k + 1].CopyTo(outer, 0);
                exponent(outer, Complex.ImaginaryOne / k, inner);
                (inner, outer) = (outer, inner);
            }

            inner.CopyTo(series[s], 0);
        }
    }
}

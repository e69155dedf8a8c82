using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Draws terms of the Taylor series of V = U W_1† W_2† …. Each exponential is a slot; order s is s independent
/// entries, multiplied in the order of their slots.
/// </summary>
internal sealed class TaylorDraws : ControlledCompensation
{
    // U's terms, then the gates: V is the product of exp(i · Coefficient · Pauli), with U's terms in one exponent.
    private readonly PauliTerm[] entries;
    private readonly int termsOfU, lastPaired, cutoff;
    private readonly AliasTable choice, orders;
    private readonly double theta;

    /// <param name="eta">η_s for s from 0 to the cutoff; zero up to the formula's order.</param>
    public TaylorDraws(ProductFormula formula, double x, double[] eta)
    {
        entries = [.. formula.Terms.Select(t => t with { Coefficient = -x * t.Coefficient }), .. formula.Gates.Select(t => t with { Coefficient = x * t.Coefficient })];
        termsOfU = formula.Terms.Length;
        lastPaired = (2 * formula.Order) + 1;
        cutoff = eta.Length - 1;
        choice = new AliasTable(entries.Select(entry => entry.Coefficient));
        double etaSum = eta[..(lastPaired + 1)].Sum();
        theta = Math.Atan(etaSum);
        orders = new AliasTable(eta.Select((weight, s) => s <= lastPaired && weight > 0 ? weight / etaSum * (1 + PairingExcess(etaSum)) : weight));
    }

    public override SampledGate DrawGate<TChooser>(ref TChooser chooser)
    {
        if (orders.Total == 0)
        {
            return default;
        }

        int order = chooser.Choose(orders);
        Span<int> drawn = stackalloc int[order];
        for (int i = 0; i < order; i++)
        {
            // An insertion sort by slot. It is stable, so U's entries stay in the order drawn.
            int entry = chooser.Choose(choice), place = i;
            for (; place > 0 && drawn[place - 1] >= termsOfU && drawn[place - 1] > entry; place--)
            {
                drawn[place] = drawn[place - 1];
            }

            drawn[place] = entry;
        }

        SampledGate product = default;
        foreach (int entry in drawn)
        {
            product = product.Times(entries[entry].Pauli, double.IsNegative(entries[entry].Coefficient) ? -1 : 1);
        }

        // A paired order is anti-Hermitian, so its Hermitian draws ±P sum to zero and may stand as ±iP (eq:F1sxModify).
        return order <= lastPaired ? SampledGate.Rotation(product.Pauli, product.Phase < 2 ? -theta : theta) : product;
    }

    public override void ApplyMean(Complex[] state)
    {
        // series[s] is the order-s part of the product so far. The rightmost factor acts first.
        Complex[][] series = [[.. state], .. Enumerable.Range(0, cutoff).Select(_ => new Complex[state.Length])];
        for (int gate = entries.Length - 1; gate >= termsOfU; gate--)
        {
            MultiplyByExponential(series, new PauliAction([entries[gate]], state.Length));
        }

        MultiplyByExponential(series, new PauliAction(entries[..termsOfU], state.Length));
        for (int i = 0; i < state.Length; i++)
        {
            state[i] = 0;
            foreach (Complex[] part in series)
            {
                state[i] += part[i];
            }
        }
    }

    // Horner's rule on each order, from the top down: new[s] = old[s] + iA (old[s−1] + iA/2 (old[s−2] + …)).
    private static void MultiplyByExponential(Complex[][] series, PauliAction exponent)
    {
        Complex[] inner = new Complex[series[0].Length], outer = new Complex[inner.Length];
        for (int s = series.Length - 1; s > 0; s--)
        {
            series[0].CopyTo(inner, 0);
            for (int k = s; k > 0; k--)
            {
                series[s - k + 1].CopyTo(outer, 0);
                exponent.AddTo(outer, Complex.ImaginaryOne / k, inner);
                (inner, outer) = (outer, inner);
            }

            inner.CopyTo(series[s], 0);
        }
    }
}
